#pragma once

#include <cstddef>
#include <vector>

#include <polyad/context.hpp>

namespace polyad {

/// How the tuples spread over the elements of one dimension.
struct Spread {
  /// The elements that are in no tuple.
  std::size_t unused = 0;
  /// The first element with the most tuples, and their number. Both are 0 if there is no tuple.
  Id busiest = 0;
  std::size_t most_tuples = 0;
  /// `most_tuples` over the mean: 1 when the spread is even, 0 if there is no tuple.
  double skew = 0;
};

struct Description {
  /// The share of the cells that hold a tuple.
  double density = 0;
  std::vector<Spread> dimensions;
};

Description describe(const Context& context, const Control& control = {});

}  // namespace polyad
