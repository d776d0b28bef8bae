// The values of one column in their order, and where to cut them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "read/shaping/value_table.hpp"

namespace polyad {

struct Level {
  Id value;
  /// The value as a number, or its place among the declared values.
  double rank = 0;
};

struct Levels {
  RawVector<Level> sorted{};
  /// The first value that is no number.
  std::optional<Id> odd_value{};
};

/// Numbers are in the order of their size, declared values in theirs, and other texts in natural order.
/// `has_commas` says whether any value of the table has a decimal comma.
Levels sort_levels(const ValueTable& table, std::span<const Id> values, bool has_commas,
                   const ForEach& for_each);

/// The places at which a level begins that has another rank than the one before it.
std::vector<std::size_t> distinct_ranks(std::span<const Level> levels);

/// Chooses the places that part the rows into so many bins, with the least sum of the squares of their sizes.
/// There must be more places than bins. `rows` counts the rows of each value.
std::vector<std::size_t> quantiles(std::span<const Level> levels, std::span<const std::size_t> places,
                                   std::span<const Id> rows, std::size_t bins);

}  // namespace polyad
