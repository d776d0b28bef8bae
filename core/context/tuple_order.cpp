#include "context/tuple_order.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace polyad::inline context {

TupleOrder stored_order(const Context& context) {
  TupleOrder order(context.tuple_count());
  std::iota(order.begin(), order.end(), 0);
  return order;
}

TupleOrder sorted_by(const Context& context, std::size_t dimension, const TupleOrder& order,
                     const Terminator& terminator) {
  constexpr unsigned widest_digit = 16;
  const unsigned key_bits = std::bit_width(std::max(context.dimension(dimension).size(), Id{1}));
  const unsigned digit_bits = key_bits <= widest_digit ? key_bits : (key_bits + 1) / 2;

  TupleOrder sorted(order.size());
  TupleOrder by_low_digit;
  std::vector<std::uint16_t> digits(order.size());
  for (unsigned shift = 0; shift < key_bits; shift += digit_bits) {
    if (shift > 0) by_low_digit = sorted;
    const TupleOrder& input = shift > 0 ? by_low_digit : order;
    std::vector<TupleId> next(std::size_t{1} << digit_bits);
    for (std::size_t k = 0; k < input.size(); ++k) {
      terminator.poll(k);
      prefetch_ahead(context, input, k);
      digits[k] =
          static_cast<std::uint16_t>((context.tuple(input[k])[dimension] >> shift) & (next.size() - 1));
    }
    for (const std::uint16_t digit : digits) ++next[digit];
    std::exclusive_scan(next.begin(), next.end(), next.begin(), TupleId{0});
    for (std::size_t k = 0; k < input.size(); ++k) sorted[next[digits[k]]++] = input[k];
  }
  return sorted;
}

}  // namespace polyad::inline context
