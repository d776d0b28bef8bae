#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <stop_token>
#include <thread>
#include <utility>

#include "search/problem.hpp"
#include "support/terminator.hpp"

namespace polyad::inline miner {

/// A thread that calls `tick` again and again, with this rest before each call, until it is destroyed.
template <class Tick>
std::jthread every(std::chrono::milliseconds rest, Tick tick) {
  return std::jthread([rest, tick = std::move(tick)](const std::stop_token& token) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any never;
    while (!never.wait_for(lock, token, rest, [&] { return token.stop_requested(); })) tick();
  });
}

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

}  // namespace polyad::inline miner
