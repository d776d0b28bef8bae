#include "graph/threads.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include <fmt/format.h>
#include <tbb/global_control.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <polyad/error.hpp>

#include "io/resources.hpp"

namespace polyad::inline graph {

std::size_t thread_count(std::size_t wish) {
  if (wish > max_threads)
    throw InputError(fmt::format("{} `threads` are too many; the limit is {}", wish, max_threads),
                     InputError::Kind::too_large);
  if (wish > 0) return wish;
  static const double quota = std::ceil(cgroup_limits().cores.value_or(max_threads));
  return static_cast<std::size_t>(std::clamp<double>(quota, 1, tbb::info::default_concurrency()));
}

void with_threads(std::size_t wish, FunctionRef<void()> work) {
  const std::size_t threads = thread_count(wish);
  // The control is process-wide, so it is used only to raise TBB's limit, never to lower it.
  std::optional<tbb::global_control> beyond_the_cores;
  if (std::cmp_greater(threads, tbb::info::default_concurrency()))
    beyond_the_cores.emplace(tbb::global_control::max_allowed_parallelism, threads);
  tbb::task_arena(static_cast<int>(threads)).execute(work);
}

ForEach on_all_threads(const Terminator& terminator) {
  static constexpr auto loop = [](std::size_t count, ForEach::Work work) {
    tbb::parallel_for(std::size_t{0}, count, work);
  };
  return {loop, terminator};
}

}  // namespace polyad::inline graph
