#pragma once

#include <optional>
#include <string>
#include <vector>

#include "read/delimited/header.hpp"

namespace polyad {

/// A source seen as a spreadsheet: how its lines split into cells, and where its table begins and ends.
struct Layout {
  const ReadOptions& options;
  /// The line above the first row of the table.
  LineReader start;
  CellSyntax syntax;
  Profile profile;
  /// Whether the first row is a header, if an option, its quotes or a rule below it settle that.
  std::optional<bool> header{};
  Head head = Head::data;
  /// Whether the file looks like one of polyad's own, in which each cell means what it says.
  bool is_own = false;
  /// Whether a title of several cells stands right above the first row.
  bool follows_wide_title = false;
  /// The cells of the first row, even the ignored ones. There is one for each column.
  std::vector<std::string> first_row{};
  std::vector<std::string> guesses{};

  [[nodiscard]] const Source& source() const { return start.source(); }
  [[nodiscard]] RowReader rows() const { return {start, syntax}; }
  [[nodiscard]] bool has_header() const { return head >= Head::likely_header; }
  /// The last name that each column has in the header, or an empty one.
  [[nodiscard]] std::vector<std::string> column_names() const;

  /// The columns that have a name or a value.
  [[nodiscard]] Columns columns() const;
  /// The number of leading columns that have no name and hold whole numbers, as the index of a data frame
  /// does.
  [[nodiscard]] std::size_t index_columns() const;
  /// The text by which an option names the column.
  [[nodiscard]] std::string name_of(const ColumnProfile& column) const;
  /// Appends those texts for some columns to the ones that an option has been given.
  [[nodiscard]] std::vector<std::string> naming(std::span<const ColumnProfile> some,
                                                std::vector<std::string> given = {}) const;
};

/// Throws Doubt if the layout is unclear. The rows of a ragged table are lists of any length.
Layout find_layout(const Source& source, const ReadOptions& options, bool is_ragged = false);
/// Splits the first rows into cells, and finds the delimiter if the syntax has none. With `may_doubt`, it
/// throws Doubt if two delimiters fit.
Profile split_rows(const LineReader& start, const CellSyntax& syntax, bool may_doubt);

/// Moves past the comments at the top, and past a line with just the number of the rows below it.
void skip_preamble(LineReader& start, const ReadOptions& options, bool is_ragged);
/// How many rows of the sample stand above the table. Throws Doubt.
std::size_t count_titles(const Source& source, const Profile& file, const ReadOptions& options);
/// The line on which the last so many rows begin.
std::size_t find_footer(const LineReader& start, const CellSyntax& syntax, std::size_t rows);

bool is_comment(std::string_view line);
[[noreturn]] void doubt_comment(const Source& source, std::size_t line);
bool has_dialect_option(const ReadOptions& options);
/// Gives a word for messages, such as "commas" or "tabs".
std::string delimiter_name(std::string_view delimiter);

/// Whether the row has only some words at its start, and the next has no gap. So pandas names the keys below
/// a header of several rows.
bool names_keys(const RowReader& row);

/// Removes a writer's apostrophe from the label, unless labels are raw, and says so once.
void remove_guard(std::string& label, const ReadOptions& options, ContextBuilder& builder);

}  // namespace polyad
