#pragma once

#include <optional>
#include <utility>

#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>

#include "io/threads.hpp"

namespace polyad {

/// Runs `work` in a TBB arena of its own with that many threads, even if there are fewer cores.
auto with_threads(std::size_t wish, const auto& work) {
  const std::size_t threads = thread_count(wish);
  // The control is process-wide, so it is used only to raise TBB's limit, never to lower it.
  std::optional<tbb::global_control> beyond_the_cores;
  if (std::cmp_greater(threads, tbb::info::default_concurrency()))
    beyond_the_cores.emplace(tbb::global_control::max_allowed_parallelism, threads);
  return tbb::task_arena(static_cast<int>(threads)).execute(work);
}

/// On the threads of the current arena.
ForEach on_all_threads(const Terminator& terminator);

}  // namespace polyad
