#pragma once

#include <atomic>
#include <chrono>
#include <thread>

#include "search/problem.hpp"
#include "support/stage_monitor.hpp"
#include "support/terminator.hpp"

namespace polyad {

/// A run's control, and a thread that stops the run once the terminator has a reason.
class alignas(64) Watchdog {
 public:
  explicit Watchdog(const Terminator& terminator) {
    const auto check = [this, terminator] {
      if (const Stop reason = terminator.reason(); reason != Stop::none) stop(reason);
    };
    check();
    if (terminator.can_stop()) watcher_ = every(std::chrono::milliseconds(5), check);
  }

  [[nodiscard]] RunControl& run_control() { return run_control_; }
  /// The first one given.
  [[nodiscard]] Stop reason() const { return reason_; }

  void stop(Stop reason) {
    Stop none = Stop::none;
    reason_.compare_exchange_strong(none, reason);
    run_control_.slow_to(RunState::stop);
  }

 private:
  // Every worker reads the run control all the time, so it shares its cache line with nothing that changes.
  RunControl run_control_;
  std::atomic<Stop> reason_ = Stop::none;
  std::jthread watcher_;
};

}  // namespace polyad
