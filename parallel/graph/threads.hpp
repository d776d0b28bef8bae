#pragma once

#include <cstddef>

#include "support/for_each.hpp"

namespace polyad::inline graph {

/// The threads to use for a wish, where 0 is all available cores. Throws InputError above `max_threads`.
std::size_t thread_count(std::size_t wish);

/// Runs `work` in a TBB arena of its own with that many threads, even if there are fewer cores.
void with_threads(std::size_t wish, FunctionRef<void()> work);

/// On the threads of the current arena.
ForEach on_all_threads(const Terminator& terminator);

}  // namespace polyad::inline graph
