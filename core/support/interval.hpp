#pragma once

#include <atomic>
#include <ctime>

#include <polyad/control.hpp>

namespace polyad {

/// Says yes to one of its callers in each period, and first when one period has passed.
class Interval {
 public:
  explicit Interval(Seconds period) : period_(period.count()), next_(roughly_now() + period_) {}

  bool is_due() {
    const double time = roughly_now();
    double next = next_.load(std::memory_order_relaxed);
    return time >= next && next_.compare_exchange_strong(next, time + period_, std::memory_order_relaxed);
  }

 private:
  /// This clock lags by some milliseconds, and takes a fraction of the time to read.
  static double roughly_now() {
    timespec time{};
    clock_gettime(CLOCK_MONOTONIC_COARSE, &time);
    return static_cast<double>(time.tv_sec) + (1e-9 * static_cast<double>(time.tv_nsec));
  }

  double period_;
  std::atomic<double> next_;
};

}  // namespace polyad
