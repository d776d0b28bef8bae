#pragma once

#include "cover/limits.hpp"
#include "cover/set_cover.hpp"

namespace polyad {

/// A least cover of a system is its forced sets, and a least cover of each component.
struct ReducedSystem {
  Ids forced;
  /// The smallest first.
  std::vector<SetSystem> components;
};

/// Applies three rules until none is left to apply: a set goes if another contains it; a row goes if it is in
/// all the sets of another; and the only set of a row is forced.
ReducedSystem reduce_system(SetSystem system, const Budget& budget);

}  // namespace polyad
