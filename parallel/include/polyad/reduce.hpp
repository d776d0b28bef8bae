// A smaller context with the same concepts.
#pragma once

#include <vector>

#include <polyad/write.hpp>

namespace polyad {

/// Consecutive elements of one dimension that have the same slice, and that others make redundant. All ids
/// are those of the original context.
struct Reducible {
  Element first{};
  Id count = 1;
  /// Kept elements of that dimension, whose slices intersect to this one. A duplicate has one, and a full
  /// slice none.
  Ids intersection_of{};

  friend bool operator==(const Reducible&, const Reducible&) = default;
};

struct Reduction {
  /// The reduced context has as many concepts as the original. Its elements keep their labels and their
  /// order.
  Context context;
  /// The dropped elements are sorted by dimension, and then by id.
  std::vector<Reducible> dropped{};
};

/// Drops each element whose slice is an intersection of other slices of its dimension. Of equal slices, the
/// first stands for all.
Reduction reduce(const Context& context, const Control& control = {});

/// Writes a record in JSON Lines for each element that the reduction drops from the context.
void write_dropped(const Context& context, const Reduction& reduction, const Write& write);

}  // namespace polyad
