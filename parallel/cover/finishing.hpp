// The last steps of a cover, which run even if the time or the memory has run out. They list the tuples of no
// box, so their cost follows the tuples of the context and the faces of the boxes.
#pragma once

#include "cover/set_cover.hpp"
#include "cover/uncovered_tuples.hpp"

namespace polyad {

/// Brings boxes that fall short of the goal up to it. It adds the concept of each fibre along one dimension
/// that has an uncovered tuple, and for a part then keeps the boxes that add the most. Returns the number of
/// tuples that stay uncovered.
std::uint64_t complete_with_fibres(const FibreWalker& walker, Goal goal, const Call& call, BoxList& boxes);

struct BoxOrder {
  /// The numbers of the boxes that add any tuple, in the order of the output.
  Ids boxes;
  /// For each of those boxes, the tuples that it adds to the ones before it.
  std::vector<std::uint64_t> new_tuples;
};

/// The steps for which `order_by_new_tuples` goes on counting after the time is up. Most covers need far
/// fewer.
inline std::uint64_t usual_late_steps(std::uint64_t tuples) { return 64'000'000 + (32 * tuples); }

/// Covers the tuples box by box, always with the one that adds the most, until the goal is met or allows no
/// more. Once the call's time is up it counts for at most `late_steps`, and then takes the remaining boxes in
/// the order of their last counts.
BoxOrder order_by_new_tuples(const BoxList& boxes, Goal goal, const Call& call, std::uint64_t late_steps,
                             UncoveredTuples& uncovered);

}  // namespace polyad
