#pragma once

#include <optional>
#include <string>
#include <vector>

#include <polyad/read.hpp>

#include "formats/delimited/rows.hpp"
#include "formats/source/context_builder.hpp"
#include "formats/source/line_reader.hpp"

namespace polyad::inline formats::inline delimited {

/// How the first rows of a source look when split by one delimiter.
struct Layout {
  char delimiter = ',';
  /// The number of cells that most rows have.
  std::size_t width = 0;
  /// The share of the rows that have that many, two or more of them filled.
  double agreement = 0;
  /// The share of the rows with two or more filled cells, however many they have.
  double split = 0;
  /// Whether the first row shows the delimiter beyond doubt: it is all in quotes, or begins with it.
  bool evident = false;
  /// For each column, whether any row has something in it.
  std::vector<bool> filled{};
};

Layout layout_with(const LineReader& start, char delimiter);

struct LayoutGuess {
  Layout layout;
  /// Another delimiter that would also make sense of the file.
  std::optional<char> runner_up{};
};

LayoutGuess guess_layout(const LineReader& start);

/// "commas", "tabs" and so on.
std::string delimiter_name(char delimiter);

// What people and programs write above a table.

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

/// A source seen as a spreadsheet: where its table begins, and how its rows split into cells.
struct CsvDialect {
  LineReader start;
  Layout layout;

  [[nodiscard]] Rows rows() const { return {start, layout.delimiter}; }
};

/// Tells the builder what was guessed.
CsvDialect find_dialect(const Source& source, const ReadOptions& options, ContextBuilder& builder);

/// Removes a writer's apostrophe from the label, unless labels are raw, and says so once.
void remove_guard(std::string& label, const ReadOptions& options, ContextBuilder& builder);

}  // namespace polyad::inline formats::inline delimited
