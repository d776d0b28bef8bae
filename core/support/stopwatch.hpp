#pragma once

#include <chrono>

#include <polyad/control.hpp>

namespace polyad::inline support {

class Stopwatch {
 public:
  [[nodiscard]] Seconds elapsed() const { return Clock::now() - start_; }
  /// The same, and starts again.
  Seconds lap() {
    const Seconds time = elapsed();
    start_ = Clock::now();
    return time;
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

}  // namespace polyad::inline support
