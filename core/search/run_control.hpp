#pragma once

#include <atomic>
#include <cstdint>
#include <thread>

#include "support/call.hpp"
#include "support/stopwatch.hpp"

namespace polyad {

/// What the workers of a search are to do, from the mildest to the most abrupt.
enum class RunState : std::uint8_t {
  run,
  /// Finish the units at hand, and start no other.
  pause,
  /// Pause, and split off all that is left of the units at hand. The parts then depend on the moment.
  hurry,
  /// Drop everything.
  stop,
};

/// What the workers of one search read at every node. Any thread may slow the search down or narrow it, and a
/// stop is final. It has a cache line to itself.
class alignas(64) RunControl {
 public:
  /// A node is too short for a look at the clock, so a thread passes on the call's reason to stop.
  explicit RunControl(const Call& call) {
    const auto follow = [this, call] {
      if (const Stop reason = call.reason(); reason != Stop::none) stop(reason);
    };
    follow();
    if (call.can_stop()) follower_ = every(std::chrono::milliseconds(5), follow);
  }

  [[nodiscard]] RunState state() const { return state_.load(std::memory_order_relaxed); }
  void slow_to(RunState wanted) {
    RunState now = state();
    while (now < wanted && !state_.compare_exchange_weak(now, wanted)) continue;
  }
  /// Ends a pause.
  void release() {
    RunState now = state();
    while (now != RunState::stop && !state_.compare_exchange_weak(now, RunState::run)) continue;
  }

  void stop(Stop reason) {
    Stop none = Stop::none;
    reason_.compare_exchange_strong(none, reason);
    slow_to(RunState::stop);
  }
  /// The first reason that was given to `stop`.
  [[nodiscard]] Stop reason() const { return reason_; }

  /// A top tells the search below which area it has no more use for results.
  [[nodiscard]] std::uint64_t least_area() const { return least_area_.load(std::memory_order_relaxed); }
  void raise_least_area(std::uint64_t area) {
    std::uint64_t now = least_area();
    while (now < area && !least_area_.compare_exchange_weak(now, area)) continue;
  }

 private:
  std::atomic<RunState> state_ = RunState::run;
  std::atomic<Stop> reason_ = Stop::none;
  std::atomic<std::uint64_t> least_area_ = 0;
  std::jthread follower_;
};

}  // namespace polyad
