// Threads for what the core does without oneTBB: reading, sorting and writing contexts.
#pragma once

#include "support/for_each.hpp"

namespace polyad::inline io {

/// The threads to use for a wish, where 0 is all available cores. Throws InputError above `max_threads`.
std::size_t thread_count(std::size_t wish);

/// On threads that last for one loop. The work starts in order, and of several exceptions, that of the lowest
/// number is thrown, as on one thread.
ForEach on_own_threads(const Control& control);

}  // namespace polyad::inline io
