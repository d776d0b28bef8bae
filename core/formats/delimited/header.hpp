#pragma once

#include <span>
#include <string>

#include "context/label_table.hpp"
#include "formats/delimited/dialect.hpp"
#include "formats/source/line_reader.hpp"

namespace polyad::inline formats::inline delimited {

/// The rows of a table after its first: the labels of each column, and the rows as ids.
struct Body {
  std::span<const LabelTable> columns;
  std::span<const Id> rows;
  const ForEach& for_each;

  [[nodiscard]] std::size_t row_count() const { return rows.size() / columns.size(); }
  /// The rows that have these labels from this column on.
  [[nodiscard]] std::size_t rows_with(std::span<const std::string> labels,
                                      std::size_t first_column = 0) const;
  /// The labels of a column that are in one row only.
  [[nodiscard]] std::size_t single_labels(std::size_t column) const;
};

struct HeaderGuess {
  bool header = false;
  bool doubtful = false;
};

/// Whether the first row names the columns, judged by how unlike the body it is.
HeaderGuess guess_header(std::span<const std::string> first_row, const Body& body);

/// The same by a sample, for the rows from `start` on.
HeaderGuess guess_header(const LineReader& start, char delimiter);

/// Whether the first row has quotes that it does not need, and no other has. polyad marks its headers so.
bool has_header_in_quotes(const LineReader& start, char delimiter);

/// Whether a drawn rule follows the first row, and none the second.
bool has_ruled_header(const LineReader& start, char delimiter);

/// A delimited file as it has been read for a list of tuples.
struct TupleList {
  const CsvDialect& dialect;
  const ReadOptions& options;
  Body body;
  /// Empty if the first row is a tuple.
  std::span<const std::string> header;
  std::size_t first_line;
  std::size_t last_line;
  /// The first that begins as a comment does, or 0.
  std::size_t comment_line;
};

/// Warns of whatever was read as data, and may be none. Only the user can tell, so nothing is dropped.
void warn_of_odd_rows(const TupleList& list, ContextBuilder& builder);

}  // namespace polyad::inline formats::inline delimited
