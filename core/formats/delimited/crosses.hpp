// Telling a cross table from a list of tuples.
#pragma once

#include <optional>
#include <string_view>

#include "formats/delimited/dialect.hpp"

namespace polyad::inline formats::inline delimited {

/// Whether a cell of a cross table says yes or no, if it says either. An empty one says no.
std::optional<bool> read_mark(std::string_view cell);

/// Whether the mark is an x. That says yes by itself, but no beside a tick.
bool is_x(std::string_view cell);

/// How much a file looks like a cross table. Only the last two are read as one unasked.
enum class Likeness : std::uint8_t { none, possible, likely, certain };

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

TableShape shape_as_table(const CsvDialect& dialect, std::optional<bool> header);

/// Whether most of these columns, but not all, hold marks only: a table with its names elsewhere, or with
/// notes.
bool is_table_with_text(std::span<const LabelTable> columns);

/// Whether it is how a row or a column of sums is named.
bool says_total(std::string_view label);

}  // namespace polyad::inline formats::inline delimited
