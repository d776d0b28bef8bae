#include "schedule.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

namespace polyad::bench {

template <class Value>
using LeastFirst = std::priority_queue<Value, std::vector<Value>, std::greater<>>;

double simulate(const Phase& phase, std::size_t cores, double handover) {
  LeastFirst<std::pair<double, std::size_t>> ready;
  for (std::size_t task = 0; task < phase.roots; ++task) ready.emplace(0, task);
  // When each core comes free, and the slice of its last task.
  LeastFirst<std::pair<double, std::size_t>> free_at({}, std::vector<std::pair<double, std::size_t>>(cores));
  double end = 0;
  while (!ready.empty()) {
    const auto [ready_at, index] = ready.top();
    const auto [core_free_at, last_slice] = free_at.top();
    const Task& task = phase.tasks[index];
    const double start =
        std::max(ready_at, core_free_at) + handover + (task.slice != last_slice ? task.loading : 0);
    ready.pop();
    free_at.pop();
    free_at.emplace(start + task.seconds, task.slice);
    end = std::max(end, start + task.seconds);
    for (const Task::Spawn spawn : task.spawns) ready.emplace(start + spawn.after, spawn.task);
  }
  return end;
}

}  // namespace polyad::bench
