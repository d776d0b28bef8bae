#pragma once

#include <optional>

#include "cover/indexed_context.hpp"
#include "cover/set_cover.hpp"

namespace polyad {

/// Lists the concepts of a query as a set system, whose rows are the tuples that have a weight. Concepts with
/// the same rows give one set, and a row that is in none loses its weight. Returns nothing if the concepts
/// are too many for the limits on work, or for the call's time or memory.
std::optional<SetSystem> list_sets(const IndexedContext& indexed, const Weights& weights, const Query& query,
                                   Kernel kernel, const Call& call, const WorkLimits& limits);

}  // namespace polyad
