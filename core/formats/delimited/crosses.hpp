// Telling a cross table from a list of tuples.
#pragma once

#include <optional>
#include <string_view>

#include "formats/delimited/dialect.hpp"

namespace polyad::inline formats::inline delimited {

/// Whether a cell of a cross table says yes or no, if it says either. An empty one says no.
std::optional<bool> read_mark(std::string_view cell);

/// A mark, or what stands for a missing value. With `has_numbers`, any number too.
bool is_entry(std::string_view cell, bool has_numbers);

/// Whether the mark is an x. That says yes by itself, but no beside a tick.
bool is_x(std::string_view cell);

/// How much a file looks like a cross table. A likely one is read as a table too, with a warning.
enum class Likeness : std::uint8_t { none, likely, certain };

struct TableShape {
  Likeness likeness = Likeness::none;
  bool has_header = true;
  bool has_row_names = true;
  /// R writes no cell above the row names.
  bool header_lacks_corner = false;
  bool has_ticks = false;
  /// The first column that is not wholly empty, and the one after the last.
  std::size_t first_column = 0;
  std::size_t end_column = 0;
};

/// `keys` are the columns that are known to name the rows. With `has_numbers`, any number counts as a mark.
TableShape shape_as_table(const CsvDialect& dialect, std::span<const std::size_t> keys = {},
                          bool has_numbers = false);

/// Whether it is how a row or a column of sums is named.
bool says_total(std::string_view label);

}  // namespace polyad::inline formats::inline delimited
