#pragma once

#include <span>

#include "search/problem.hpp"
#include "search/shard_assignment.hpp"

namespace polyad {

/// One shard's share of a plan. The shards agree without contact, as each takes the same sample. The problem
/// is of the whole run. If it is stopped meanwhile, the share is not to be used.
Share cut_share(Problem problem, std::span<const PlannedSlice> plan, Shard shard);

}  // namespace polyad
