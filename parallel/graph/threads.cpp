#include "graph/threads.hpp"

#include <algorithm>
#include <cmath>

#include <tbb/parallel_for.h>

#include "io/resources.hpp"
#include "support/error.hpp"

namespace polyad::inline graph {

std::size_t thread_count(std::size_t wish) {
  if (wish > max_threads) throw past_limit("{} `threads` are too many; the limit is {}", wish, max_threads);
  if (wish > 0) return wish;
  static const double quota = std::ceil(cgroup_limits().cores.value_or(max_threads));
  return static_cast<std::size_t>(std::clamp<double>(quota, 1, tbb::info::default_concurrency()));
}

ForEach on_all_threads(const Terminator& terminator) {
  static constexpr auto loop = [](std::size_t count, ForEach::Work work) {
    tbb::parallel_for(std::size_t{0}, count, work);
  };
  return {loop, terminator};
}

}  // namespace polyad::inline graph
