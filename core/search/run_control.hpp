#pragma once

#include <atomic>
#include <cstdint>

namespace polyad {

/// What the workers of a run are to do, from the mildest to the most abrupt.
enum class Pace : std::uint8_t {
  run,
  /// Finish the units at hand, and start no other.
  pause,
  /// The same, but give away all that is left of those units. The parts then depend on the moment.
  hurry,
  /// Drop everything.
  stop,
};

/// Any thread may slow a run down. A stop is final.
class Brake {
 public:
  [[nodiscard]] Pace pace() const { return pace_.load(std::memory_order_relaxed); }

  void slow_to(Pace wanted) {
    Pace now = pace();
    while (now < wanted && !pace_.compare_exchange_weak(now, wanted)) continue;
  }
  void release() {
    Pace now = pace();
    while (now != Pace::stop && !pace_.compare_exchange_weak(now, Pace::run)) continue;
  }

 private:
  std::atomic<Pace> pace_ = Pace::run;
};

}  // namespace polyad
