#pragma once

#include <vector>

#include <polyad/rules.hpp>

#include "support/for_each.hpp"

namespace polyad {

/// A context of any arity, as pairs of an attribute and an object.
struct FlatContext {
  struct Cell {
    Attribute attribute;
    Id object;
    friend bool operator==(const Cell&, const Cell&) = default;
  };

  /// The dimensions whose elements make up an attribute.
  std::vector<std::size_t> dimensions{};
  std::uint64_t attribute_count = 1;
  /// The cells that hold, sorted by attribute and then by object.
  RawVector<Cell> cells{};
};

/// Throws InputError if the flattening does not fit the context.
FlatContext flatten(const Context& context, const Flattening& flattening, const ForEach& for_each);

}  // namespace polyad
