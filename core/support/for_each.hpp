#pragma once

#include <algorithm>
#include <cstddef>

#include "support/function_ref.hpp"

namespace polyad::inline support {

/// Calls its second argument once for each number below its first, in any order or all at once. This is how
/// code that knows nothing of threads offers them work.
using ForEach = FunctionRef<void(std::size_t, FunctionRef<void(std::size_t)>)>;

inline constexpr auto one_by_one = [](std::size_t count, FunctionRef<void(std::size_t)> work) {
  for (std::size_t k = 0; k < count; ++k) work(k);
};

/// Cuts the numbers below `count` into blocks, and calls `work(first, end)` for each.
inline void for_each_block(ForEach for_each, std::size_t count,
                           FunctionRef<void(std::size_t, std::size_t)> work) {
  constexpr std::size_t block = 2048;
  for_each((count + block - 1) / block,
           [&](std::size_t k) { work(k * block, std::min(count, (k + 1) * block)); });
}

}  // namespace polyad::inline support
