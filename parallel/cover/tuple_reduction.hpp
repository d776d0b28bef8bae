// What can be settled about a cover with no concept listed. The rows here are the tuples of a context that
// have a weight. Each step does less, or nothing, if the call lacks the time or the memory for it.
#pragma once

#include <optional>

#include "cover/fibre_walker.hpp"
#include "cover/limits.hpp"
#include "cover/set_cover.hpp"

namespace polyad {

/// If the slice of z holds that of y, every concept with y has z. A tuple of z is then covered along with the
/// same tuple of y, which takes over its weight. In a table this is the order of the introducers, and leaves
/// the essential tuples of Belohlavek and Trnecka (2015).
///
/// If a tuple of y may stay uncovered, the tuple of z still counts on its own, so `only_equal` merges only
/// slices that are equal.
void merge_dominated_tuples(const FibreWalker& walker, bool only_equal, const Call& call, Weights& weights);

/// A row's neighbours are the rows that share some box with it. If one box holds them all, no other box for
/// that row can be better (Ene et al., 2008). Returns such concepts, and takes the weight from their rows.
BoxList take_forced_concepts(const FibreWalker& walker, const Call& call, const WorkLimits& limits,
                             Weights& weights);

/// The size of a fooling set: rows of which no two share a box, so that each needs a concept of its own.
std::size_t count_fooling_set(const FibreWalker& walker, const Call& call, const WorkLimits& limits,
                              Weights weights);

/// Some of a context's tuples, with their weights.
struct WeightedContext {
  Context context;
  Weights weights;
};
/// The context without the tuples of those elements that are in no row. All elements keep their ids. Returns
/// nothing if too few tuples would go to pay for another index.
std::optional<WeightedContext> without_settled_elements(const Context& context, const Weights& weights,
                                                        const Call& call);

}  // namespace polyad
