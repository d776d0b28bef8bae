#include "kernels/prelude.hpp"

namespace polyad::kernels::portable {
namespace {

constexpr std::size_t vector_bytes = 16;
using Lanes = Vector<std::uint32_t, vector_bytes>;
using Bytes = Vector<std::uint8_t, vector_bytes>;

/// The set of the lanes, of 16 bits or more, in which two vectors have no bit in common.
template <class Any>
Word disjoint_lanes(Any left, Any right) {
  const Any common = left & right;
  Word set = 0;
  for (unsigned k = 0; k < sizeof common / sizeof common[0]; ++k) set |= Word{common[k] == 0} << k;
  return set;
}

/// Fills a vector with a table of 16 bytes, as often as it fits.
Bytes repeat(const std::uint8_t* table) {
  Bytes tables;
  std::memcpy(&tables, table, sizeof tables);
  return tables;
}

/// Picks a byte for each index, which is below 16, from the table in the same 16 bytes of the vector.
Bytes look_up(Bytes tables, Bytes indices) {
  // The result is built in words, since a vector that is written byte by byte stalls at each byte.
  const auto table = std::bit_cast<std::array<std::uint8_t, vector_bytes>>(tables);
  const auto half = [&](Word some) {
    Word found = 0;
#pragma GCC unroll 8
    for (unsigned shift = 0; shift < word_bits; shift += 8)
      found |= Word{table[(some >> shift) & 15U]} << shift;
    return found;
  };
  using Halves = Vector<Word, vector_bytes>;
  return reinterpret_cast<Bytes>(
      Halves{half(reinterpret_cast<Halves>(indices)[0]), half(reinterpret_cast<Halves>(indices)[1])});
}

/// Moves a set of lanes to the front, in their order. The others get any value.
Lanes compress(Lanes lanes, Word set) {
  const auto& order = compressions<std::uint8_t, 4, 1>[set];
  return Lanes{lanes[order[0]], lanes[order[1]], lanes[order[2]], lanes[order[3]]};
}

unsigned sum_of(Bytes bytes) {
  unsigned sum = 0;
  for (unsigned k = 0; k < vector_bytes; ++k) sum += bytes[k];
  return sum;
}

}  // namespace
}  // namespace polyad::kernels::portable

#define POLYAD_CPU portable
#include "kernels/cpus/kernels.hpp"

template <>
polyad::BitKernels polyad::make_kernels_for<polyad::Kernel::portable>(const Problem& problem,
                                                                      SearchCursor& cursor,
                                                                      Extender& extender) {
  return kernels::portable::make_all(problem, cursor, extender);
}
