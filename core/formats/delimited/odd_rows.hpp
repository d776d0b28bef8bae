#pragma once

#include "formats/delimited/header.hpp"

namespace polyad::inline formats::inline delimited {

/// A delimited file as it has been read for a list of tuples.
struct TupleList {
  const CsvDialect& dialect;
  const ReadOptions& options;
  Body body;
  /// Empty if the first row is a tuple.
  std::span<const std::string> header;
  std::size_t first_column;
  std::size_t first_line;
  std::size_t last_line;
  /// The first that begins as a comment does, or 0.
  std::size_t comment_line;
  /// Whether it looks like another kind of file, for which advice on a list would be wrong.
  bool has_symptom;
};

/// Warns of whatever was read as data, and may be none. Only the user can tell, so nothing is dropped.
void warn_of_odd_rows(const TupleList& list, ContextBuilder& builder);

}  // namespace polyad::inline formats::inline delimited
