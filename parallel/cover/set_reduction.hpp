#pragma once

#include "cover/limits.hpp"
#include "cover/set_cover.hpp"

namespace polyad {

/// A least cover of a system is its forced sets, and a least cover of each component.
struct ReducedSystem {
  Ids forced;
  /// The components share no row. Those with the fewest sets come first.
  std::vector<SetSystem> components;
};

/// Applies three rules until none applies, or the work or the time runs out. A set goes if another contains
/// it. A row goes if it is in all the sets of another row. The only set of a row is forced.
ReducedSystem reduce_system(SetSystem system, const Call& call, const WorkLimits& limits);

}  // namespace polyad
