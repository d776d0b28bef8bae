#pragma once

#include <optional>
#include <string_view>

#include "read/delimited/layout.hpp"

namespace polyad {

/// Reads the cells inside a cross table: marks, or with `above` numbers. What some of them mean depends on
/// the others that the sample has.
class Entries {
 public:
  /// `first_row` is the first row of the body. Throws InputError if an x could mean yes as well as no.
  Entries(const Layout& layout, std::size_t first_row, FunctionRef<bool(std::size_t)> holds_entries);

  /// Tells whether the cell is a cross. Gives nothing if it is no entry, or could mean either.
  [[nodiscard]] std::optional<bool> read(std::string_view cell) const;
  /// Says why `read` gives nothing for a cell, as in "which is no plain number".
  [[nodiscard]] std::string_view why_not(std::string_view cell) const;

 private:
  std::optional<double> above_;
  bool has_x_ = false;
  bool has_ticks_ = false;
  bool has_decimal_commas_ = false;
};

}  // namespace polyad
