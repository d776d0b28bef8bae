#include "graph/threads.hpp"

#include <tbb/parallel_for.h>

namespace polyad {

ForEach on_all_threads(const Terminator& terminator) {
  static constexpr auto loop = [](std::size_t /*threads*/, std::size_t count, ForEach::Work work) {
    tbb::parallel_for(std::size_t{0}, count, work);
  };
  return {loop, static_cast<std::size_t>(tbb::this_task_arena::max_concurrency()), terminator};
}

}  // namespace polyad
