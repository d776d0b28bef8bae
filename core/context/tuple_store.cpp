#include "context/tuple_store.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <numeric>

#include "context/box.hpp"
#include "support/counting_sort.hpp"
#include "support/error.hpp"
#include "support/resources.hpp"

namespace polyad {
namespace {

constexpr std::size_t tuples_per_block = 32768;

/// Whether the tuple at this address comes after the one before it. The test has no branch to mispredict.
bool ascends(const Id* tuple, auto arity) {
  bool is_greater = false;
  for (std::size_t j = arity; j-- > 0;) {
    const Id before = (tuple - arity)[j];
    is_greater = tuple[j] + std::uint64_t{is_greater} > before;
  }
  return is_greater;
}

[[noreturn]] void refuse_id(std::size_t t, Id id, const Dimension& dimension) {
  throw wrong_parameter("tuple {} has id {} in dimension {}, which has {}", t, id, quote(dimension.name()),
                        counted(dimension.size(), "element"));
}

/// Whether the tuples are distinct and in order. Throws InputError if an id is outside its dimension.
bool is_ascending(std::span<const Id> ids, std::span<const Dimension> dimensions, const ForEach& for_each) {
  std::atomic<bool> all_ascend = true;
  for_each.in_blocks(ids.size() / dimensions.size(), tuples_per_block,
                     [&](std::size_t first, std::size_t end) {
                       with_arity(dimensions.size(), [&](auto arity) {
                         bool ascending = true;
                         for (std::size_t t = first; t < end; ++t) {
                           const Id* const tuple = &ids[t * arity];
                           for (std::size_t j = 0; j < arity; ++j) {
                             if (tuple[j] >= dimensions[j].size()) refuse_id(t, tuple[j], dimensions[j]);
                           }
                           ascending &= t == 0 || ascends(tuple, arity);
                         }
                         if (!ascending) all_ascend = false;
                       });
                     });
  return all_ascend;
}

unsigned bits_of_ids(const Dimension& dimension) { return std::bit_width(dimension.size() - 1); }

/// Some consecutive bits of the number that a tuple's ids make when they are written side by side.
class Digit {
 public:
  Digit(std::span<const Dimension> dimensions, unsigned lowest_bit, unsigned bits) : mask_((1U << bits) - 1) {
    // An id is raised into the high half of a word, and comes down from there to its place in the digit.
    int place = -static_cast<int>(lowest_bit);
    for (std::size_t j = dimensions.size(); j-- > 0; place += static_cast<int>(bits_of_ids(dimensions[j])))
      shifts_[j] = static_cast<unsigned>(std::clamp(32 - place, 0, 63));
  }

  [[nodiscard]] Id of(const Id* tuple, auto arity) const {
    std::uint64_t digit = 0;
    for (std::size_t j = 0; j < arity; ++j) digit |= (std::uint64_t{tuple[j]} << 32U) >> shifts_[j];
    return static_cast<Id>(digit) & mask_;
  }

 private:
  PerDimension<std::uint64_t> shifts_{};
  Id mask_;
};

}  // namespace

Context TupleStore::into_context(std::vector<Dimension> dimensions, const ForEach& for_each) && {
  const std::size_t arity = dimensions.size();
  if (arity < min_arity || arity > max_arity)
    throw wrong_parameter("a context has {} to {} dimensions, not {}", min_arity, max_arity, arity);
  if (size_ % arity != 0) throw wrong_parameter("{} ids do not make whole tuples of arity {}", size_, arity);
  if (size_ / arity > max_tuples)
    throw past_limit("the context has {} tuples; the limit is {}", size_ / arity, max_tuples);
  if (!is_ascending({ids_.get(), size_}, dimensions, for_each)) {
    sort(dimensions, for_each);
    drop_repeats(arity, for_each);
  }
  return {std::move(ids_), size_ / arity, std::move(dimensions)};
}

// This is a radix sort from the least significant digit. bench/sorts.cpp races it against libraries' sorts.
void TupleStore::sort(std::span<const Dimension> dimensions, const ForEach& for_each) {
  const std::size_t count = size_ / dimensions.size();
  require_memory("", static_cast<double>(count), 2.0 * sizeof(Id) * static_cast<double>(dimensions.size()),
                 bytes_to_search_a_tuple(dimensions.size()));
  unsigned key_bits = 0;
  for (const Dimension& dimension : dimensions) key_bits += bits_of_ids(dimension);
  const unsigned widest_digit = std::bit_width(static_cast<Id>(std::min<std::size_t>(count, 4096)));
  const unsigned passes = (key_bits + widest_digit - 1) / widest_digit;

  TupleStore spare{RawVector<Id>(size_)};
  for (unsigned pass = 0; pass < passes; ++pass) {
    const unsigned digit_bits = (key_bits + passes - 1) / passes;
    const Digit digit(dimensions, pass * digit_bits, digit_bits);
    const Id* const from = ids_.get();
    with_arity(dimensions.size(), [&](auto arity) {
      counting_sort(
          count, std::size_t{1} << digit_bits,
          [=](std::size_t t) { return digit.of(from + (t * arity), arity); },
          [=, to = spare.ids_.get()](std::size_t t, std::size_t place) {
            prefetch(to + std::min((place * arity) + 32, count * arity));
            for (std::size_t j = 0; j < arity; ++j) to[(place * arity) + j] = from[(t * arity) + j];
          },
          for_each);
    });
    std::swap(*this, spare);
  }
}

void TupleStore::drop_repeats(std::size_t arity, const ForEach& for_each) {
  const std::size_t count = size_ / arity;
  const auto visit_distinct = [&](std::size_t first, std::size_t end, const auto& visit) {
    with_arity(arity, [&, ids = ids_.get()](auto known_arity) {
      for (std::size_t t = first; t < end; ++t) {
        if (t == 0 || ascends(ids + (t * known_arity), known_arity)) visit(ids + (t * known_arity));
      }
    });
  };
  std::vector<std::size_t> starts((count / tuples_per_block) + 2);
  for_each.in_blocks(count, tuples_per_block, [&](std::size_t first, std::size_t end) {
    std::size_t ids = 0;
    visit_distinct(first, end, [&](const Id* /*tuple*/) { ids += arity; });
    starts[(first / tuples_per_block) + 1] = ids;
  });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  if (starts.back() == size_) return;

  RawVector<Id> distinct(starts.back());
  for_each.in_blocks(count, tuples_per_block, [&](std::size_t first, std::size_t end) {
    Id* next = distinct.data() + starts[first / tuples_per_block];
    visit_distinct(first, end, [&](const Id* tuple) { next = std::copy_n(tuple, arity, next); });
  });
  *this = TupleStore(std::move(distinct));
}

}  // namespace polyad
