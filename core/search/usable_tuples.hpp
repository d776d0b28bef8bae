// `containing` and `excluding` prune by taking tuples away from the search.
//
// A box that holds the element e has only fibres through e, along e's dimension. Among the tuples of those
// fibres, e fits every box, so the maximal boxes there are just the concepts that hold e. Without the tuples
// of an excluded element, every concept that lacks it is still found, and so are boxes that it would enlarge.
// The extender tests for those.
#pragma once

#include <vector>

#include "context/constraints.hpp"
#include "index/index.hpp"

namespace polyad {

class UsableTuples {
 public:
  UsableTuples(const Context& context, const Index& index, const CheckedConstraints& constraints,
               const ForEach& for_each);

  [[nodiscard]] bool has(TupleId tuple) const { return is_usable_[tuple] != 0; }

 private:
  /// Keeps only the fibres that hold all these elements, which are of one dimension.
  void keep_fibres_through(std::span<const Element> elements, const Context& context, const Index& index,
                           const ForEach& for_each);

  std::vector<std::uint8_t> is_usable_;
};

}  // namespace polyad
