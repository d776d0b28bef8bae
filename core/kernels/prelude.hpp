// The kernels are compiled once for each file under `cpus`, in a namespace of that name and with that CPU's
// instructions. The linker keeps only one copy of any other inline function, so none may be compiled with
// those instructions: all that the kernels use is included here, before they are turned on.
//
// A CPU brings `vector_bytes`, `Lanes` of 32 bits, `Bytes`, and five operations that the compiler's generic
// vectors lack. cpus/portable.cpp says what they do.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstring>
#include <deque>
#include <limits>
#include <numeric>
#include <optional>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include "kernels/bit_kernel.hpp"
#include "kernels/tensor_layout.hpp"
#include "search/bounds.hpp"
#include "search/branching/fibre_trimmer.hpp"
#include "support/bits.hpp"
#include "support/groups.hpp"
#include "support/memory.hpp"

#define POLYAD_PRAGMA(words) _Pragma(#words)
#ifdef __clang__
#define POLYAD_BEGIN_TARGET(features) \
  POLYAD_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define POLYAD_END_TARGET POLYAD_PRAGMA(clang attribute pop)
#else
#define POLYAD_BEGIN_TARGET(features) POLYAD_PRAGMA(GCC push_options) POLYAD_PRAGMA(GCC target(features))
#define POLYAD_END_TARGET POLYAD_PRAGMA(GCC pop_options)
#endif

namespace polyad {

template <class Lane, std::size_t Size>
struct VectorOf {
  using Type [[gnu::vector_size(Size)]] = Lane;
};
/// The compiler's generic vector of so many bytes. Its operators work lane by lane.
template <class Lane, std::size_t Size>
using Vector = VectorOf<Lane, Size>::Type;

/// For each set of lanes, the indices that move those lanes to the front. A lane has `Parts` indices.
template <class Index, std::size_t LaneCount, std::size_t Parts>
inline constexpr auto compressions = [] {
  std::array<std::array<Index, LaneCount * Parts>, std::size_t{1} << LaneCount> table{};
  for (std::size_t set = 0; set < table.size(); ++set) {
    std::size_t next = 0;
    for (const unsigned lane : Ones(set)) {
      for (std::size_t part = 0; part < Parts; ++part)
        table[set][next++] = static_cast<Index>((lane * Parts) + part);
    }
  }
  return table;
}();

}  // namespace polyad
