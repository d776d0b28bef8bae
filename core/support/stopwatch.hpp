#pragma once

#include <chrono>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <utility>

#include <polyad/control.hpp>

namespace polyad {

class Stopwatch {
 public:
  [[nodiscard]] Seconds elapsed() const { return Clock::now() - start_; }
  /// Gives the elapsed time, and starts again.
  Seconds lap() {
    const Seconds time = elapsed();
    start_ = Clock::now();
    return time;
  }

 private:
  Clock::time_point start_ = Clock::now();
};

/// Starts a thread that rests for this long and calls `tick`, again and again, until it is destroyed.
inline std::jthread every(std::chrono::milliseconds rest, std::function<void()> tick) {
  return std::jthread([rest, tick = std::move(tick)](const std::stop_token& token) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any never;
    while (!never.wait_for(lock, token, rest, [&] { return token.stop_requested(); })) tick();
  });
}

}  // namespace polyad
