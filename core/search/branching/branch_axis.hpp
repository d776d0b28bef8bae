#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include "search/subcontext.hpp"
#include "support/hash.hpp"

namespace polyad {

/// For each tuple, a hash that is the same along each fibre of the given axis.
inline void hash_fibres(const Subcontext& node, std::size_t axis, std::vector<std::uint64_t>& hashes) {
  hashes.assign(node.tuple_count(), 0);
  for (const Axis& other : node.axes()) {
    if (&other == &node.axes()[axis]) continue;
    std::ranges::transform(hashes, other.coordinates, hashes.begin(), mix);
  }
}

/// Chooses the axis on which a node branches. The choice decides the work, never the results.
class AxisChooser {
 public:
  /// The node must have candidates on two axes or more.
  std::size_t choose(const Subcontext& node) {
    const auto axes = node.axes();
    const auto unanchored = std::ranges::count_if(axes, [](const Axis& axis) { return !axis.has_core(); });

    // A matrix keeps to the axis that it began with, as its kernel needs one axis with nothing excluded.
    if (axes.size() == 2 && unanchored == 1) return axes[0].has_core() ? 0 : 1;

    // First give every axis a core, which confines the search to the fibres through one tuple. From then on,
    // the fewest candidates make the fewest children.
    std::size_t best = 0;
    std::uint64_t least = std::numeric_limits<std::uint64_t>::max();
    for (std::size_t a = 0; a < axes.size(); ++a) {
      if (axes[a].candidates == 0 || (unanchored > 0 && axes[a].has_core())) continue;
      const std::uint64_t cost = unanchored > 1 ? branching_cost(node, a) : axes[a].candidates;
      if (cost < least) {
        least = cost;
        best = a;
      }
    }
    return best;
  }

 private:
  /// The sum of the squared lengths of the fibres along an axis: the tuples that its children read.
  std::uint64_t branching_cost(const Subcontext& node, std::size_t axis) {
    std::uint64_t cost = 0;
    if (node.axes().size() == 2) {
      for (const Member& across : node.axes()[1 - axis].members)
        cost += std::uint64_t{across.support} * across.support;
      return cost;
    }
    // Fibres whose hashes collide count as one, which is near enough.
    hash_fibres(node, axis, hashes_);
    lengths_.assign(slots_for(hashes_.size()), 0);
    for (const std::uint64_t hash : hashes_)
      cost += (2 * std::uint64_t{lengths_[hash & (lengths_.size() - 1)]++}) + 1;
    return cost;
  }

  std::vector<std::uint64_t> hashes_;
  std::vector<std::uint32_t> lengths_;
};

}  // namespace polyad
