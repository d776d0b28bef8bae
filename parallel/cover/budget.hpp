#pragma once

#include <algorithm>

#include "io/resources.hpp"
#include "support/for_each.hpp"

namespace polyad {

/// What the search for a cover may take. Its choices go by counted work, so the clock only ever ends it, and
/// a search that ends by itself is the same every time. Threads may share it.
class Budget {
 public:
  /// The control has a time limit.
  Budget(const Control& control, std::uint64_t memory_limit, const ForEach& for_each)
      : terminator_(control),
        seconds_(control.time_limit.value_or(Seconds()).count()),
        memory_limit_(memory_limit),
        for_each_(for_each) {}

  /// Whether the time is up. Throws Stopped if the flag is set.
  [[nodiscard]] bool is_spent() const {
    const Stop reason = terminator_.reason();
    if (reason == Stop::request) throw Stopped(reason);
    return reason == Stop::time_limit;
  }
  /// An amount for each second of the time limit, and for one at least.
  [[nodiscard]] std::uint64_t at_rate(std::uint64_t per_second) const {
    return per_second * static_cast<std::uint64_t>(std::clamp(seconds_, 1.0, 1e6));
  }
  /// Short of the limit, as it is not looked at all the time.
  [[nodiscard]] std::uint64_t free_memory() const {
    const std::uint64_t usable = memory_limit_ - (memory_limit_ / 8);
    return usable - std::min(usable, resident_memory_bytes());
  }

  [[nodiscard]] const Terminator& terminator() const { return terminator_; }
  /// Only the flag stops it.
  [[nodiscard]] const ForEach& for_each() const { return for_each_; }

 private:
  Terminator terminator_;
  double seconds_;
  std::uint64_t memory_limit_;
  ForEach for_each_;
};

}  // namespace polyad
