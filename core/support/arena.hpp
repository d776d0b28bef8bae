#pragma once

#include <cstddef>
#include <optional>

#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include "support/function_ref.hpp"

namespace polyad {

/// A TBB arena that may have more threads than there are cores.
class Arena {
 public:
  /// Throws std::system_error if a limit on addresses leaves no room for the threads.
  explicit Arena(std::size_t threads);

  void execute(FunctionRef<void()> work) { arena_.execute(work); }

 private:
  void start_threads(std::size_t threads);

  std::optional<tbb::global_control> beyond_the_cores_;
  tbb::task_arena arena_;
};

}  // namespace polyad
