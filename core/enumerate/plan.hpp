#pragma once

#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "search/problem.hpp"
#include "search/shard_assignment.hpp"

namespace polyad {

struct PlannedSlice {
  std::optional<Element> slice;
  std::uint32_t tuples = 0;
};

/// For a slice, the later chosen ones of its dimension that equal it.
using Copies = std::unordered_map<SliceKey, std::vector<Element>>;

struct Plan {
  /// The slices that can own a result with no empty component, the heaviest first.
  std::vector<PlannedSlice> slices{};
  /// A copy has the same concepts as the first slice that equals it, and owns none, so it needs no search.
  Copies copies{};
};

Plan plan_slices(const Problem& problem, const ForEach& for_each = {});

using PlanRange = std::span<const PlannedSlice>;

/// Removes slices from the front of a plan until they are worth a task.
PlanRange take_task(PlanRange& plan);

/// One shard's part of a plan. The shards agree without contact, as each takes the same sample. The problem
/// is of the whole run. If it is stopped meanwhile, the assignment is not to be used.
ShardAssignment partition_plan(Problem problem, std::span<const PlannedSlice> plan, Shard shard);

}  // namespace polyad
