#pragma once

#include <vector>

#include "enumerate/plan.hpp"
#include "search/search_cursor.hpp"
#include "support/function_ref.hpp"

namespace polyad {

/// Work that has not been started.
struct Backlog {
  PlanRange slices{};
  std::vector<Unit> units{};

  [[nodiscard]] bool empty() const { return slices.empty() && units.empty(); }
};

using RunUnit = FunctionRef<void(const Unit&, const SearchCursor::Split&)>;

/// Runs the backlog, and the units that it splits off, in a flow graph on the threads of the current arena.
/// Returns what is left when the run control has slowed it.
Backlog search_slices(Backlog backlog, const RunControl& run_control, RunUnit run_unit);

}  // namespace polyad
