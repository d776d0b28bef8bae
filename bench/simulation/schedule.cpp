#include "schedule.hpp"

#include <algorithm>
#include <cstdint>
#include <deque>
#include <functional>
#include <optional>
#include <queue>
#include <tuple>

namespace polyad::bench {
namespace {

class Scheduler {
 public:
  Scheduler(const Phase& phase, std::size_t cores, double handover)
      : phase_(phase), handover_(handover), cores_(cores) {
    for (std::size_t core = 0; core < cores; ++core) events_.emplace(0, comes_free, core);
  }

  double run() {
    while (!events_.empty()) {
      const auto [now, task, core] = events_.top();
      events_.pop();
      if (task != comes_free && idle_.empty()) {
        cores_[core].waiting.push_back(task);
      } else if (task != comes_free) {
        start(task, idle_.front(), now);
        idle_.pop_front();
      } else if (const auto next = next_task_for(core)) {
        start(*next, core, now);
      } else {
        idle_.push_back(core);
      }
    }
    return end_;
  }

 private:
  /// The time of an event, the task that is split off or `comes_free`, and the core on which that happens.
  using Event = std::tuple<double, std::size_t, std::size_t>;
  static constexpr std::size_t comes_free = SIZE_MAX;

  struct Core {
    std::deque<std::size_t> waiting;
    std::size_t slice = 0;
  };

  std::optional<std::size_t> next_task_for(std::size_t core) {
    if (auto& own = cores_[core].waiting; !own.empty()) {
      const std::size_t newest = own.back();
      own.pop_back();
      return newest;
    }
    if (next_root_ < phase_.roots) return next_root_++;
    auto& victim =
        std::ranges::max_element(cores_, {}, [](const Core& other) { return other.waiting.size(); })->waiting;
    if (victim.empty()) return std::nullopt;
    const std::size_t oldest = victim.front();
    victim.pop_front();
    return oldest;
  }

  void start(std::size_t index, std::size_t core, double now) {
    const Task& task = phase_.tasks[index];
    now += handover_ + (task.slice != cores_[core].slice ? task.loading : 0);
    cores_[core].slice = task.slice;
    for (const Task::Spawn spawn : task.spawns) events_.emplace(now + spawn.after, spawn.task, core);
    events_.emplace(now + task.seconds, comes_free, core);
    end_ = std::max(end_, now + task.seconds);
  }

  const Phase& phase_;
  double handover_;
  std::vector<Core> cores_;
  std::deque<std::size_t> idle_;
  std::priority_queue<Event, std::vector<Event>, std::greater<>> events_;
  std::size_t next_root_ = 0;
  double end_ = 0;
};

}  // namespace

double simulate(const Phase& phase, std::size_t cores, double handover) {
  return Scheduler(phase, cores, handover).run();
}

}  // namespace polyad::bench
