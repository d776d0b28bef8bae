#include "context/tuple_order.hpp"

#include <algorithm>
#include <bit>
#include <ranges>

#include "support/counting_sort.hpp"

namespace polyad {

std::optional<TupleId> find_tuple(const Context& context, std::span<const Id> cell) {
  const auto all = std::views::iota(TupleId{0}, static_cast<TupleId>(context.tuple_count()));
  const auto found = std::ranges::partition_point(
      all, [&](TupleId t) { return std::ranges::lexicographical_compare(context.tuple(t), cell); });
  if (found == all.end() || !std::ranges::equal(context.tuple(*found), cell)) return std::nullopt;
  return *found;
}

TupleOrder sorted_by(const Context& context, std::size_t dimension, TupleSpan tuples,
                     const ForEach& for_each) {
  constexpr unsigned widest_digit = 15;
  const Id largest = std::max(context.dimension(dimension).size(), Id{2}) - 1;
  const unsigned key_bits = std::bit_width(largest);
  const unsigned digit_bits = key_bits <= widest_digit ? key_bits : (key_bits + 1) / 2;
  const Id mask = (Id{1} << digit_bits) - 1;

  TupleOrder sorted;
  RawVector<std::uint16_t> digits(tuples.size());
  for (unsigned shift = 0; shift < key_bits; shift += digit_bits) {
    for_each.in_blocks(tuples.size(), 16384, [&](std::size_t first, std::size_t end) {
      const TupleSpan part = tuples.part(first, end);
      for (std::size_t k = 0; k < part.size(); ++k) {
        prefetch_ahead(context, part, k);
        digits[first + k] = static_cast<std::uint16_t>((context.tuple(part[k])[dimension] >> shift) & mask);
      }
    });
    TupleOrder next(tuples.size());
    counting_sort(
        tuples.size(), std::min(mask, largest >> shift) + 1,
        [keys = digits.data()](std::size_t k) { return keys[k]; },
        [tuples, to = next.data()](std::size_t k, std::size_t place) { to[place] = tuples[k]; }, for_each);
    sorted = std::move(next);
    tuples = sorted;
  }
  return sorted;
}

}  // namespace polyad
