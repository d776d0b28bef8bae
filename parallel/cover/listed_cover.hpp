#pragma once

#include "cover/limits.hpp"
#include "cover/set_cover.hpp"

namespace polyad {

/// The best sets that a search has found.
struct Solution {
  std::vector<Rows> sets{};
  /// At first the worst.
  Score score{0, UINT64_MAX};
  /// No fewer sets cover as much.
  std::size_t lower_bound = 0;
  bool is_optimal = false;
};

/// Hears the size of the best cover so far.
using TellSize = FunctionRef<void(std::size_t)>;

/// Searches until it has proven a solution best, has sets to spare, or has spent the budget. Each row with a
/// weight is in a set.
Solution solve_system(const SetSystem& system, Goal goal, const Budget& budget, TellSize tell);

}  // namespace polyad
