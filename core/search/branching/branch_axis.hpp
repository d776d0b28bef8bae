#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "search/subcontext.hpp"

namespace polyad::inline search::inline branching {

/// Chooses the axis on which a node branches. The choice decides the work, never the results.
class AxisChooser {
 public:
  /// The node must have candidates on two axes or more.
  std::size_t choose(const Subcontext& node);

 private:
  /// The sum of the squared lengths of the fibres along an axis: the tuples that its children read.
  std::uint64_t branching_cost(const Subcontext& node, std::size_t axis);

  std::vector<std::uint64_t> hashes_;
  std::vector<std::uint32_t> lengths_;
};

/// For each tuple, a hash that is the same along each fibre of the given axis.
void hash_fibres(const Subcontext& node, std::size_t axis, std::vector<std::uint64_t>& hashes);

}  // namespace polyad::inline search::inline branching
