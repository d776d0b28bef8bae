#pragma once

#include <atomic>
#include <cstdint>

namespace polyad::inline search {

/// What the workers of a run are to do, from the mildest to the most abrupt.
enum class RunState : std::uint8_t {
  run,
  /// Finish the units at hand, and start no other.
  pause,
  /// The same, but split off all that is left of those units. The parts then depend on the moment.
  hurry,
  /// Drop everything.
  stop,
};

/// Any thread may slow a run down. A stop is final.
class RunControl {
 public:
  [[nodiscard]] RunState state() const { return state_.load(std::memory_order_relaxed); }

  void slow_to(RunState wanted) {
    RunState now = state();
    while (now < wanted && !state_.compare_exchange_weak(now, wanted)) continue;
  }
  void release() {
    RunState now = state();
    while (now != RunState::stop && !state_.compare_exchange_weak(now, RunState::run)) continue;
  }

 private:
  std::atomic<RunState> state_ = RunState::run;
};

}  // namespace polyad::inline search
