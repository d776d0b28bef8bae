#pragma once

#include <span>
#include <vector>

#include <polyad/order.hpp>

#include "support/for_each.hpp"
#include "support/superset_index.hpp"

namespace polyad {

/// The order of inclusion among distinct subsets of a universe. Lists of covers are sorted.
class Inclusion {
 public:
  /// Each set is an ascending list, which stays in place, and comes after its subsets.
  Inclusion(std::vector<std::span<const Id>> sets, std::size_t universe, const Call& call);

  [[nodiscard]] std::vector<OrderEdge> covers(const ForEach& for_each) const;
  /// Gives at least the upper covers of the centres, and of the sets up to `depth` covers above or below
  /// them. It gives all covers instead if the steps would start from more than `most_sets`.
  [[nodiscard]] std::vector<OrderEdge> covers_near(const Ids& centres, std::size_t depth,
                                                   std::size_t most_sets, const ForEach& for_each) const;

 private:
  /// The universe itself may dwarf all other sets, so it stays out of the family.
  bool has_top_;
  SupersetIndex family_;
};

}  // namespace polyad
