#ifdef __AARCH64EL__
#include <arm_neon.h>

#include "kernels/prelude.hpp"

namespace polyad::kernels::neon {
namespace {

constexpr std::size_t vector_bytes = 16;
using Lanes = Vector<std::uint32_t, vector_bytes>;
using Bytes = Vector<std::uint8_t, vector_bytes>;

template <class Any>
Word disjoint_lanes(Any left, Any right) {
  const auto empty = (left & right) == 0;
  if constexpr (sizeof left[0] == 2) {
    return vaddvq_u16(reinterpret_cast<uint16x8_t>(empty) & uint16x8_t{1, 2, 4, 8, 16, 32, 64, 128});
  } else if constexpr (sizeof left[0] == 4) {
    return vaddvq_u32(reinterpret_cast<uint32x4_t>(empty) & uint32x4_t{1, 2, 4, 8});
  } else {
    return vaddvq_u64(reinterpret_cast<uint64x2_t>(empty) & uint64x2_t{1, 2});
  }
}

Bytes repeat(const std::uint8_t* table) { return vld1q_u8(table); }

Bytes look_up(Bytes tables, Bytes indices) { return vqtbl1q_u8(tables, indices); }

Lanes compress(Lanes lanes, Word set) {
  return reinterpret_cast<Lanes>(
      look_up(reinterpret_cast<Bytes>(lanes), repeat(compressions<std::uint8_t, 4, 4>[set].data())));
}

unsigned sum_of(Bytes bytes) { return vaddlvq_u8(bytes); }

}  // namespace
}  // namespace polyad::kernels::neon

#define POLYAD_CPU neon
#include "kernels/cpus/kernels.hpp"

template <>
polyad::BitKernels polyad::make_kernels_for<polyad::Kernel::neon>(const Problem& problem,
                                                                  SearchCursor& cursor, Extender& extender) {
  return kernels::neon::make_all(problem, cursor, extender);
}
#endif
