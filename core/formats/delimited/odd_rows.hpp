#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "formats/delimited/dialect.hpp"
#include "formats/delimited/header.hpp"

namespace polyad::inline formats::inline delimited {

/// A delimited file as it has been read for a list of tuples.
struct TupleList {
  const CsvDialect& dialect;
  const ReadOptions& options;
  Body body;
  /// Empty if the first row is a tuple.
  std::span<const std::string> header;
  std::size_t first_line;
  std::size_t last_line;
};

/// Warns of whatever was read as data, and may be none. Only the user can tell, so nothing is dropped.
void warn_of_odd_rows(const TupleList& list, ContextBuilder& builder);

}  // namespace polyad::inline formats::inline delimited
