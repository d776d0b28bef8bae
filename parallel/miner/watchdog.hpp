#pragma once

#include <atomic>
#include <thread>

#include <polyad/summary.hpp>

#include "miner/ticker.hpp"
#include "search/run_control.hpp"
#include "support/stopwatch.hpp"

namespace polyad::inline miner {

/// A run's brake, which it pulls at the time limit or when the caller's flag is set.
class alignas(64) Watchdog {
 public:
  explicit Watchdog(const Parameters& parameters) {
    const auto check = [this, flag = parameters.stop, time_limit = parameters.time_limit,
                        watch = Stopwatch()] {
      if (flag != nullptr && *flag) stop(Stop::request);
      if (time_limit && watch.elapsed() >= *time_limit) stop(Stop::time_limit);
    };
    check();
    if (parameters.stop != nullptr || parameters.time_limit)
      watcher_ = every(std::chrono::milliseconds(5), check);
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

}  // namespace polyad::inline miner
