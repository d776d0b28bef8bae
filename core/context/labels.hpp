// Questions about all the labels of a dimension.
#pragma once

#include <optional>
#include <string>

#include <polyad/context.hpp>

#include "support/text.hpp"

namespace polyad {

/// The first two labels of a dimension that differ only in case, in width or by invisible characters.
struct Lookalikes {
  std::string first;
  std::string second;
  /// The number of labels that look like an earlier one.
  std::size_t pairs = 0;
};

std::optional<Lookalikes> find_lookalikes(const Dimension& dimension);

/// Whether a dimension is numbered, and so much larger than the relation that nothing is to be stored for
/// each of its elements.
bool is_mostly_unused(const Context& context, std::size_t dimension);

/// Whether the labels are `first`, `first + 1` and so on.
bool counts_from(const Dimension& dimension, Id first);

}  // namespace polyad
