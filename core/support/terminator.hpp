#pragma once

#include <atomic>
#include <chrono>
#include <optional>

#include <polyad/control.hpp>
#include <polyad/error.hpp>

namespace polyad {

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

/// The flag and the time limit of a Control, with the time counted from now. Threads may share it.
class Terminator {
 public:
  /// It never stops anything.
  Terminator() = default;
  explicit Terminator(const Control& control) : flag_(control.stop), time_limit_(control.time_limit) {}

  [[nodiscard]] bool can_stop() const { return flag_ != nullptr || time_limit_; }
  [[nodiscard]] Stop reason() const {
    if (flag_ != nullptr && *flag_) return Stop::request;
    return time_limit_ && watch_.elapsed() >= *time_limit_ ? Stop::time_limit : Stop::none;
  }

  /// Throws Stopped if there is a reason.
  void check() const {
    if (const Stop found = reason(); found != Stop::none) throw Stopped(found);
  }
  /// The same for a tight loop, at one step in many.
  void poll(std::size_t step) const {
    if (step % 16384 == 0) [[unlikely]]
      check();
  }

  /// For a call that is part of this one: the same flag, and the time that is left.
  [[nodiscard]] Control rest(Control control = {}) const {
    control.stop = flag_;
    if (time_limit_) control.time_limit = *time_limit_ - watch_.elapsed();
    return control;
  }

 private:
  const std::atomic<bool>* flag_ = nullptr;
  std::optional<Seconds> time_limit_;
  Stopwatch watch_;
};

}  // namespace polyad
