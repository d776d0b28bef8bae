#pragma once

#include "context/tuple_order.hpp"

namespace polyad {

/// Whether two tuples agree in all dimensions but this one.
inline bool in_same_cell(const Context& context, std::size_t dimension, TupleId a, TupleId b) {
  for (std::size_t j = 0; j < context.arity(); ++j) {
    if (j != dimension && context.tuple(a)[j] != context.tuple(b)[j]) return false;
  }
  return true;
}

/// Gives, for each of some slices of one dimension, the number of the first that has the same cells. The
/// tuples of each slice are in the order of the context.
Ids first_equal_slices(const Context& context, std::size_t dimension, std::size_t count,
                       FunctionRef<TupleSpan(Id)> tuples_of, const ForEach& for_each);

}  // namespace polyad
