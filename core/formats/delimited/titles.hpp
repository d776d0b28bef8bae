// What people and programs write above a table.
#pragma once

#include <cstddef>

#include <polyad/read.hpp>

#include "formats/source/line_reader.hpp"

namespace polyad::inline formats::inline delimited {

/// Moves past the comment lines at the top. Returns the number of the last, or 0.
std::size_t skip_comments(LineReader& start);

struct Titles {
  /// The line on which the table begins, or 0 if nothing stands above it.
  std::size_t table_line = 0;
  /// Whether a row above it could as well be a tuple.
  bool doubtful = false;
};

/// Rows are taken for titles only with good cause, since a tuple with a missing cell looks much the same.
Titles find_titles(const LineReader& start, char delimiter, const ReadOptions& options);

}  // namespace polyad::inline formats::inline delimited
