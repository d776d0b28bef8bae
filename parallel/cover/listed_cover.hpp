#pragma once

#include "cover/limits.hpp"
#include "cover/set_source.hpp"

namespace polyad {

/// The best sets that a search has found.
struct Solution {
  std::vector<ChosenSet> sets{};
  /// The default is worse than the score of any sets.
  Score score{0, UINT64_MAX};
  /// No choice of fewer sets than this covers as much weight.
  std::size_t lower_bound = 0;
  bool is_optimal = false;
};

/// Hears the size of the best cover so far.
using ReportSize = FunctionRef<void(std::size_t)>;

/// Searches until it has proven a solution best, has sets to spare, or is out of time. Each row with a weight
/// must be in some set.
Solution solve_system(const SetSystem& system, Goal goal, const Call& call, const WorkLimits& limits,
                      ReportSize report);

}  // namespace polyad
