#pragma once

#include <optional>
#include <span>
#include <vector>

#include "search/problem.hpp"

namespace polyad::inline enumerate {

struct PlannedSlice {
  std::optional<Element> slice;
  std::uint32_t tuples = 0;
};

/// The slices that can hold a result with no empty component, the heaviest first.
std::vector<PlannedSlice> plan_slices(const Problem& problem);

using PlanRange = std::span<const PlannedSlice>;

/// Removes slices from the front of a plan until they are worth a task.
PlanRange take_task(PlanRange& plan);

}  // namespace polyad::inline enumerate
