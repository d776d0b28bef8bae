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
  /// Whether a cell of the row comes again in its column.
  bool recurs = false;
};

/// Whether the first row names the columns, judged by how unlike the body it is.
HeaderGuess guess_header(std::span<const std::string> first_row, const Body& body);

/// The same by a sample, for the rows from `start` on.
HeaderGuess guess_header(const LineReader& start, const CellSyntax& syntax);

/// For a table of values, which mostly has a header: any first row is one, unless it is like the others.
HeaderGuess guess_header_of_values(const CsvDialect& dialect);

/// Adds the guess to the builder, and a warning if it is doubtful. `row` is what the row is if it is no
/// header.
void tell_header(HeaderGuess guess, const Source& source, std::size_t line, std::string_view row,
                 ContextBuilder& builder);

/// Whether the first row has quotes that it does not need, and no other has. polyad marks its headers so.
bool has_header_in_quotes(const LineReader& start, const CellSyntax& syntax);

/// Whether a drawn rule follows the first row, and none the second.
bool has_ruled_header(const LineReader& start, const CellSyntax& syntax);

}  // namespace polyad::inline formats::inline delimited
