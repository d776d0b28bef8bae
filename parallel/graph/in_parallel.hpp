#pragma once

#include <cstddef>

#include <tbb/parallel_for.h>

#include "support/function_ref.hpp"

namespace polyad::inline graph {

/// A ForEach on the threads of the current arena.
inline constexpr auto on_all_threads = [](std::size_t count, FunctionRef<void(std::size_t)> work) {
  tbb::parallel_for(std::size_t{0}, count, work);
};

}  // namespace polyad::inline graph
