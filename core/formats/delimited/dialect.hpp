#pragma once

#include <optional>
#include <string>
#include <vector>

#include <polyad/read.hpp>

#include "formats/delimited/incident.hpp"
#include "formats/delimited/rows.hpp"
#include "formats/source/context_builder.hpp"
#include "formats/source/line_reader.hpp"

namespace polyad::inline formats::inline delimited {

/// How the first rows of a source look when split by one delimiter.
struct Layout {
  CellSyntax syntax;
  std::size_t rows = 0;
  /// The most common number of cells.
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

Layout layout_with(const LineReader& start, const CellSyntax& syntax);

struct LayoutGuess {
  Layout layout;
  /// Another delimiter that would also make sense of the file.
  std::string runner_up{};
};

/// Both keep the rest of the syntax. The second is for rows that may differ in length.
LayoutGuess guess_layout(const LineReader& start, const CellSyntax& syntax);
LayoutGuess guess_ragged_layout(const LineReader& start, const CellSyntax& syntax);

/// "commas", "tabs" and so on.
std::string delimiter_name(std::string_view delimiter);

// What people and programs write above a table.

/// Moves past the comment lines at the top. Returns the number of the last, or 0.
std::size_t skip_comments(LineReader& start);

/// Moves past a line that holds just the number of the rows below it. False if there is none.
bool skip_row_count(LineReader& start);

struct Titles {
  /// The line on which the table begins, or 0 if nothing stands above it.
  std::size_t table_line = 0;
  /// Whether a row above it could as well be a tuple.
  bool doubtful = false;
};

/// Rows are taken for titles only with good cause, since a tuple with a missing cell looks much the same.
Titles find_titles(const LineReader& start, const CellSyntax& syntax, const ReadOptions& options);
/// The same where rows differ in length: the first rows, if a blank one sets them apart and they share no
/// cell with any other.
Titles find_ragged_titles(const LineReader& start, const CellSyntax& syntax);

/// A source seen as a spreadsheet: where its table begins, and how its rows split into cells.
struct CsvDialect {
  LineReader start;
  Layout layout;
  /// Whether the first row is a header, if the options or its quotes settle that.
  std::optional<bool> header{};

  [[nodiscard]] const Source& source() const { return start.source(); }
  [[nodiscard]] Rows rows() const { return {start, layout.syntax}; }
  /// For each column, its last name in so many header rows, if it has one.
  [[nodiscard]] std::vector<std::string> column_names(std::size_t header_rows) const;

  /// For `read_in_blocks`.
  [[nodiscard]] auto whole_rows() const {
    return [this](const LineReader& lines) { return Rows::whole_rows(lines, layout.syntax); };
  }
  /// Throws InputError if a quote opens a cell of the row, and does not close it.
  void check_quotes(const Rows& row) const {
    if (row.has_unclosed_quote()) refuse_quote(row.line());
  }
  [[noreturn]] void refuse_quote(std::size_t line) const;
  /// Warns of the rows in which a quoted cell runs over several lines.
  void mention_quotes(Incident rows, ContextBuilder& builder) const;
  /// The end of a message about quotes: the way to read them as data, if the first rows would then be even.
  [[nodiscard]] std::string way_past_quotes() const;
};

/// Whether the row has only some words at its start, and the next has no gap. So pandas names the keys below
/// a header of several rows.
bool names_keys(const Rows& row);

enum class RowLengths : std::uint8_t { even, ragged };

bool has_dialect_option(const ReadOptions& options);

/// Tells the builder what was guessed.
CsvDialect find_dialect(const Source& source, const ReadOptions& options, ContextBuilder& builder,
                        RowLengths lengths = RowLengths::even);

/// Removes a writer's apostrophe from the label, unless labels are raw, and says so once.
void remove_guard(std::string& label, const ReadOptions& options, ContextBuilder& builder);

}  // namespace polyad::inline formats::inline delimited
