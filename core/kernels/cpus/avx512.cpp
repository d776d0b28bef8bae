// This file uses only the parts of AVX-512 that every server with it has, from Skylake on.
#ifdef __x86_64__
#include <immintrin.h>

#include "kernels/prelude.hpp"

POLYAD_BEGIN_TARGET("avx512f,avx512bw,avx512dq,avx512vl,avx2,popcnt,bmi,bmi2")
namespace polyad::kernels::avx512 {
namespace {

constexpr std::size_t vector_bytes = 64;
using Lanes = Vector<std::uint32_t, vector_bytes>;
using Bytes = Vector<std::uint8_t, vector_bytes>;

template <class Any>
Word disjoint_lanes(Any left, Any right) {
  if constexpr (sizeof left[0] == 2) {
    return _mm256_testn_epi16_mask(reinterpret_cast<__m256i>(left), reinterpret_cast<__m256i>(right));
  } else if constexpr (sizeof left[0] == 4) {
    return _mm512_testn_epi32_mask(reinterpret_cast<__m512i>(left), reinterpret_cast<__m512i>(right));
  } else {
    return _mm512_testn_epi64_mask(reinterpret_cast<__m512i>(left), reinterpret_cast<__m512i>(right));
  }
}

Bytes repeat(const std::uint8_t* table) {
  // The form with no mask makes GCC 12 warn of its own header.
  return reinterpret_cast<Bytes>(
      _mm512_maskz_broadcast_i32x4(0xFFFF, _mm_loadu_si128(reinterpret_cast<const __m128i*>(table))));
}

Bytes look_up(Bytes tables, Bytes indices) {
  return reinterpret_cast<Bytes>(
      _mm512_shuffle_epi8(reinterpret_cast<__m512i>(tables), reinterpret_cast<__m512i>(indices)));
}

Lanes compress(Lanes lanes, Word set) {
  const auto all = reinterpret_cast<__m512i>(lanes);
  return reinterpret_cast<Lanes>(_mm512_mask_compress_epi32(all, static_cast<__mmask16>(set), all));
}

unsigned sum_of(Bytes bytes) {
  // There are eight sums of 11 bits each, and one product adds up four of them at a time.
  const __m128i sums =
      _mm512_maskz_cvtepi64_epi16(0xFF, _mm512_sad_epu8(reinterpret_cast<__m512i>(bytes), __m512i{}));
  return static_cast<unsigned>((static_cast<Word>(sums[0] + sums[1]) * 0x0001000100010001) >> 48U);
}

}  // namespace
}  // namespace polyad::kernels::avx512

#define POLYAD_CPU avx512
#include "kernels/cpus/kernels.hpp"
POLYAD_END_TARGET

template <>
polyad::BitKernels polyad::make_kernels_for<polyad::Kernel::avx512>(const Problem& problem,
                                                                    SearchCursor& cursor,
                                                                    Extender& extender) {
  return kernels::avx512::make_all(problem, cursor, extender);
}
#endif
