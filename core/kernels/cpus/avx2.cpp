#ifdef __x86_64__
#include <immintrin.h>

#include "kernels/prelude.hpp"

POLYAD_BEGIN_TARGET("avx2,popcnt,bmi,bmi2")
namespace polyad::kernels::avx2 {
namespace {

constexpr std::size_t vector_bytes = 32;
using Lanes = Vector<std::uint32_t, vector_bytes>;
using Bytes = Vector<std::uint8_t, vector_bytes>;

template <class Any>
Word disjoint_lanes(Any left, Any right) {
  const auto empty = reinterpret_cast<__m256i>((left & right) == 0);
  if constexpr (sizeof left[0] == 2) {
    return static_cast<unsigned>(_mm_movemask_epi8(
        _mm_packs_epi16(_mm256_castsi256_si128(empty), _mm256_extracti128_si256(empty, 1))));
  } else if constexpr (sizeof left[0] == 4) {
    return static_cast<unsigned>(_mm256_movemask_ps(_mm256_castsi256_ps(empty)));
  } else {
    return static_cast<unsigned>(_mm256_movemask_pd(_mm256_castsi256_pd(empty)));
  }
}

Bytes repeat(const std::uint8_t* table) {
  return reinterpret_cast<Bytes>(
      _mm256_broadcastsi128_si256(_mm_loadu_si128(reinterpret_cast<const __m128i*>(table))));
}

Bytes look_up(Bytes tables, Bytes indices) {
  return reinterpret_cast<Bytes>(
      _mm256_shuffle_epi8(reinterpret_cast<__m256i>(tables), reinterpret_cast<__m256i>(indices)));
}

Lanes compress(Lanes lanes, Word set) {
  const auto* const order = reinterpret_cast<const __m256i*>(compressions<std::uint32_t, 8, 1>[set].data());
  return reinterpret_cast<Lanes>(
      _mm256_permutevar8x32_epi32(reinterpret_cast<__m256i>(lanes), _mm256_loadu_si256(order)));
}

unsigned sum_of(Bytes bytes) {
  const __m256i sums = _mm256_sad_epu8(reinterpret_cast<__m256i>(bytes), __m256i{});
  const __m128i half = _mm256_castsi256_si128(sums) + _mm256_extracti128_si256(sums, 1);
  return static_cast<unsigned>(half[0] + half[1]);
}

}  // namespace
}  // namespace polyad::kernels::avx2

#define POLYAD_CPU avx2
#include "kernels/cpus/kernels.hpp"
POLYAD_END_TARGET

template <>
polyad::BitKernels polyad::make_kernels_for<polyad::Kernel::avx2>(const Problem& problem,
                                                                  SearchCursor& cursor, Extender& extender) {
  return kernels::avx2::make_all(problem, cursor, extender);
}
#endif
