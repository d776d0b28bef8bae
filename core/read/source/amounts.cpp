#include "read/source/amounts.hpp"

#include <atomic>
#include <cmath>
#include <limits>
#include <numeric>

#include "support/parallel_sort.hpp"

namespace polyad {

void Amounts::append(const Amounts& block, std::size_t tuples) {
  if (!block.amounts_.empty()) amounts_.resize(appended_, 1);
  amounts_.insert(amounts_.end(), block.amounts_.begin(), block.amounts_.end());
  appended_ += tuples;
  has_negative_ |= block.has_negative_;
}

// Most tuples come once. A table of two bits for each hash finds nearly all of those, and only the rest is
// sorted.
void keep_tuples_if(const Source& source, ContextBuilder& builder,
                    FunctionRef<bool(std::span<const Id>)> test) {
  const ForEach& for_each = source.for_each();
  const std::size_t arity = builder.dimensions.size();
  const std::size_t count = builder.tuples.size() / arity;
  const auto tuple = [&](std::size_t t) { return std::span(builder.tuples).subspan(t * arity, arity); };
  const auto hash_of = [&](std::size_t t) {
    return std::accumulate(tuple(t).begin(), tuple(t).end(), 0UL, mix);
  };
  std::vector<std::atomic<std::uint32_t>> seen(slots_for(count / 2));
  const auto slot_of = [&](std::uint64_t hash) {
    return std::pair(&seen[hash & (seen.size() - 1)], 1U << (2 * (hash >> 60U)));
  };
  for_each.in_blocks(count, 16384, [&](std::size_t first, std::size_t end) {
    for (std::size_t t = first; t < end; ++t) {
      const auto [word, bit] = slot_of(hash_of(t));
      if ((word->fetch_or(bit, std::memory_order_relaxed) & bit) != 0) *word |= 2 * bit;
    }
  });

  struct Entry {
    std::uint32_t hash;
    Id place;
  };
  std::vector<std::uint8_t> is_kept(count);
  const auto found =
      for_each.collect<Entry>(count, 16384, [&](std::size_t first, std::size_t end, auto& some) {
        for (auto t = static_cast<Id>(first); t < end; ++t) {
          const auto [word, bit] = slot_of(hash_of(t));
          (*word & (2 * bit)) != 0 ? some.push_back({static_cast<Id>(hash_of(t)), t})
                                   : void(is_kept[t] = test({&t, 1}));
        }
      });
  RawVector<Entry> rest(found.begin(), found.end());
  const auto is_same = [&](Entry a, Entry b) {
    return a.hash == b.hash && std::ranges::equal(tuple(a.place), tuple(b.place));
  };
  const auto is_before = [&](Entry a, Entry b) {
    if (a.hash != b.hash) return a.hash < b.hash;
    return is_same(a, b) ? a.place < b.place
                         : std::ranges::lexicographical_compare(tuple(a.place), tuple(b.place));
  };
  parallel_sort(rest, is_before, for_each);
  Ids repeats;
  for (std::size_t k = 0; k < rest.size(); ++k) {
    source.call().poll(k);
    repeats.push_back(rest[k].place);
    if (k + 1 < rest.size() && is_same(rest[k], rest[k + 1])) continue;
    is_kept[repeats.front()] = test(repeats);
    repeats.clear();
  }

  std::size_t size = 0;
  for (std::size_t t = 0; t < count; ++t) {
    for (std::size_t j = 0; j < arity; ++j) builder.tuples[size + j] = tuple(t)[j];
    size += is_kept[t] * arity;
  }
  builder.tuples.resize(size);
}

void add_up(const Source& source, ContextBuilder& builder, const Amounts& amounts,
            std::optional<double> above) {
  if (!above && !amounts.has_negative()) return;
  keep_tuples_if(source, builder, [&](std::span<const Id> repeats) {
    long double excess = -above.value_or(0);
    long double size = 0;
    for (const Id t : repeats) {
      excess += amounts[t];
      size += std::abs(amounts[t]);
    }
    // Decimals are rounded as they are read, and 0.1 + 0.2 must not come out above 0.3.
    const long double rounding = repeats.size() > 1 ? size * std::numeric_limits<double>::epsilon() : 0;
    return (above ? excess : std::abs(excess)) > rounding;
  });
}

}  // namespace polyad
