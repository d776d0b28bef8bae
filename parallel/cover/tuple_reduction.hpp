// What can be settled about a cover with no concept listed. The rows here are the tuples of a context.
#pragma once

#include "cover/limits.hpp"
#include "cover/fibre_walker.hpp"
#include "cover/set_cover.hpp"

namespace polyad {

/// If the slice of z holds that of y, every concept with y has z. A tuple of z is then covered along with the
/// same tuple of y, which takes over its weight. In a table this is the order of the introducers, and leaves
/// the essential tuples of Belohlavek and Trnecka (2015).
///
/// Where a tuple of y may stay uncovered, that holds only for equal slices.
void merge_dominated_tuples(const FibreWalker& walker, bool only_equal, const Budget& budget, Weights& weights);

/// A row's neighbours are the rows that share some box with it. If one box holds them all, no other box for
/// that row can be better (Ene et al., 2008). Returns such concepts, and takes the weight from their rows.
std::vector<Sides> take_forced_concepts(const FibreWalker& walker, const Budget& budget, Weights& weights);

/// The size of a fooling set: rows of which no two share a box, so that each needs a concept of its own.
std::size_t count_fooling_set(const FibreWalker& walker, const Budget& budget, Weights weights);

/// Some of a context's tuples, with their weights.
struct WeightedContext {
  Context context;
  Weights weights;
};
/// Without the elements that are in no row. The others keep their ids.
WeightedContext without_settled_elements(const Context& context, const Weights& weights);

}  // namespace polyad
