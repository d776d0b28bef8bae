#pragma once

#include <atomic>

namespace polyad::cli {

/// From now on SIGINT and SIGTERM end the process at once, with status 3, unless they were
/// ignored, and a closed pipe ends it quietly. No signal that can be caught leaves a draft behind.
/// An exception on a thread that is not ours ends it with a message and status 1.
void handle_signals();

/// From now on those two signals set this flag instead, for work that has something to save or to say. The
/// process still ends two seconds later, or at a second SIGINT.
const std::atomic<bool>& stop_on_signals();

}  // namespace polyad::cli
