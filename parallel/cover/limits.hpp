#pragma once

#include <algorithm>

#include "support/for_each.hpp"
#include "support/resources.hpp"

namespace polyad {

/// What the search for a cover may take. Its choices go by counted work, so the clock only ever ends it, and
/// a search that ends by itself is the same every time. Threads may share it.
class Budget {
 public:
  /// The call has a time limit, and this is its length.
  Budget(const Call& call, Seconds time)
      : call_(call),
        seconds_(time.count()),
        memory_limit_(call.memory_limit()),
        for_each_(call.without_time_limit()) {}

  /// Whether the time is up. Throws Stopped if the flag is set.
  [[nodiscard]] bool is_spent() const {
    const Stop reason = call_.reason();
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

  [[nodiscard]] const Call& call() const { return call_; }
  /// Only the flag stops it.
  [[nodiscard]] const ForEach& for_each() const { return for_each_; }

 private:
  Call call_;
  double seconds_;
  std::uint64_t memory_limit_;
  ForEach for_each_;
};

}  // namespace polyad
