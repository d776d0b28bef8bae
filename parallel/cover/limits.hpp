// How a cover keeps to the limits of its call.
//
// The search makes its choices by counted work, and the clock only ever ends it, so a search that ends by
// itself is the same every time. Running out of time or memory is no error: each step then does less, and
// leaves a state from which a valid cover can be finished.
#pragma once

#include <algorithm>

#include "support/for_each.hpp"
#include "support/resources.hpp"

namespace polyad {

/// How much counted work the steps may do. It grows with the time limit.
struct WorkLimits {
  explicit constexpr WorkLimits(Seconds time)
      : seconds(static_cast<std::uint64_t>(std::clamp(time.count(), 1.0, 1e6))) {}

  std::uint64_t seconds;
  /// The concepts that may be listed, the rows in all of them, and the steps to find those rows.
  std::uint64_t listed_concepts = 20'000 * seconds;
  std::uint64_t listed_rows = 1'000'000 * seconds;
  std::uint64_t listing_steps = 20'000'000 * seconds;
  /// The steps to find the neighbours of rows, for forced concepts or for a fooling set.
  std::uint64_t neighbour_steps = 2'000'000 * seconds;
  std::uint64_t set_reduction_steps = 50'000'000 * seconds;
};

/// Whether the time is up. Throws Stopped if the call's flag is set.
inline bool is_late(const Call& call) {
  const Stop reason = call.reason();
  if (reason == Stop::request) throw Stopped(reason);
  return reason == Stop::time_limit;
}

/// Loops that run to their end, unless the call's flag is set.
inline ForEach untimed_loops(const Call& call) { return ForEach(call.without_time_limit()); }

/// The bytes that the process may still take. An eighth of the limit is held back for what no step counts.
inline std::uint64_t free_memory(const Call& call) {
  const std::uint64_t limit = call.memory_limit();
  const std::uint64_t usable = limit - (limit / 8);
  return usable - std::min(usable, resident_memory_bytes());
}

/// Whether a step may take so many bytes. A small context gets all steps even in a process that is full.
inline bool has_room_for(const Call& call, std::uint64_t bytes) {
  constexpr std::uint64_t always_allowed = std::uint64_t{4} << 20U;
  if (bytes <= always_allowed || bytes <= free_memory(call)) return true;
  release_free_memory();
  return bytes <= free_memory(call);
}

}  // namespace polyad
