#pragma once

#include <span>

#include "enumerate/plan.hpp"
#include "search/shard_assignment.hpp"

namespace polyad::inline enumerate {

/// One shard's part of a plan. The shards agree without contact, as each takes the same sample. The problem
/// is of the whole run. If it is stopped meanwhile, the assignment is not to be used.
ShardAssignment partition_plan(Problem problem, std::span<const PlannedSlice> plan, Shard shard);

}  // namespace polyad::inline enumerate
