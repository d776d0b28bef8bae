#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "context/tuple_order.hpp"

namespace polyad::inline index {

/// The tuples of a context, grouped by their element in one dimension: every slice C_x of that dimension.
class Slices {
 public:
  /// `order` is sorted by that dimension.
  Slices(const Context& context, std::size_t dimension, TupleOrder order);

  /// The elements whose slice is not empty, ascending.
  [[nodiscard]] std::span<const Id> elements() const { return elements_; }
  [[nodiscard]] std::span<const TupleId> of(Id element) const;
  /// All slices, one after the other.
  [[nodiscard]] const TupleOrder& order() const { return order_; }

 private:
  TupleOrder order_;
  Ids elements_;
  std::vector<TupleId> starts_;
};

}  // namespace polyad::inline index
