#pragma once

#include <deque>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "read/source/tuple_blocks.hpp"

namespace polyad {

/// Which lines are skipped for the `#` at their start. In a plain comment, no letter or delimiter follows
/// that.
enum class Comments : std::uint8_t { none, plain, all };

/// How the lines of a source make cells.
struct CellSyntax {
  /// A space stands for any run of spaces and tabs.
  std::string delimiter{};
  bool has_quotes = true;
  /// Whether the rows are lists of any length.
  bool is_ragged = false;
  Comments comments = Comments::none;
  /// If this is false, `\N` without quotes reads as empty, and a line loses the byte-order mark with which it
  /// began a file of its own.
  bool is_literal = true;
  /// The columns in which `NA` without quotes reads as empty.
  std::vector<bool> na_columns{};
  /// The columns whose cells read as empty.
  std::vector<std::size_t> ignored{};
  /// The line of a header that lacks its first cell, and gets an empty one.
  std::size_t cornerless_line = 0;
  /// The first line past the table.
  std::size_t end_line = SIZE_MAX;
};

/// Splits a source into rows of cells, with the quotes of RFC 4180. Cells outside quotes are trimmed. Rows
/// with nothing in them are passed over, and so are the rules, such as `|---|---|`, of a drawn table.
class RowReader {
 public:
  RowReader(const LineReader& start, CellSyntax syntax);
  /// Reads the rows of a block. Their cells last as long as the block.
  RowReader(TupleBlock& block, const CellSyntax& syntax, bool is_below_header);

  /// The bytes up to the first row in which a quote is still open at the end of the text.
  static std::size_t whole_rows(const LineReader& start, const CellSyntax& syntax);

  /// Makes these columns read as empty from the next row on.
  void ignore(std::vector<std::size_t> columns) { syntax_.ignored = std::move(columns); }

  /// Moves to the next row, and returns false at the end.
  bool next();

  /// The cells are valid until the next row.
  [[nodiscard]] std::span<const std::string_view> cells() const { return cells_; }
  /// A cell past the last one is empty.
  [[nodiscard]] std::string_view cell(std::size_t k) const { return k < cells_.size() ? cells_[k] : ""; }
  [[nodiscard]] std::size_t filled_cells() const;
  [[nodiscard]] std::size_t quoted_cells() const { return quoted_; }
  /// The cell must be one of `cells()`.
  [[nodiscard]] bool is_quoted(std::string_view cell) const;
  /// The row as the source has it, without its line end.
  [[nodiscard]] std::string_view text() const { return {start_, at_ - 1}; }
  [[nodiscard]] const CellSyntax& syntax() const { return syntax_; }
  /// The line on which the row begins.
  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] LineReader lines_below() const { return {*source_, {at_, end_}, next_line_ - 1}; }
  /// The rows that were passed over to reach this one, and those of them that had a delimiter.
  [[nodiscard]] std::size_t blank_rows_above() const { return blank_rows_; }
  [[nodiscard]] std::size_t bare_rows_above() const { return bare_rows_; }
  [[nodiscard]] bool follows_rule() const { return follows_rule_; }
  [[nodiscard]] bool spans_lines() const { return next_line_ > line_ + 1; }
  /// A quote that is not closed is read as an ordinary character.
  [[nodiscard]] bool has_unclosed_quote() const { return unclosed_quote_; }

 private:
  void read_row();
  void adjust_cells();
  [[nodiscard]] bool is_drawing() const;
  [[nodiscard]] bool opens_comment(const char* at) const;
  [[nodiscard]] const char* skip_padding(const char* at) const;
  [[nodiscard]] bool may_end_cell(char c) const {
    return c == delimiter_ || c == '\n' || c == also_delimiter_;
  }
  [[nodiscard]] bool ends_cell(const char* at) const;
  [[nodiscard]] const char* end_of_cell(const char* at) const;
  void read_plain_cell();
  [[nodiscard]] bool is_null(std::string_view cell) const;
  bool read_quoted_cell();

  const Source* source_;
  const char* start_ = nullptr;
  const char* at_;
  const char* end_;
  const char* end_of_rows_ = end_;
  CellSyntax syntax_;
  bool is_spaced_;
  /// The first byte of the delimiter.
  char delimiter_;
  char also_delimiter_;
  /// The quote and the two kinds of padding are NUL, which no source holds, where the syntax does not use
  /// them.
  char quote_;
  char padding_space_;
  char padding_tab_;
  std::size_t reads_ = 0;
  std::size_t rows_ = 0;
  std::size_t line_ = 0;
  std::size_t next_line_;
  std::size_t quoted_ = 0;
  std::size_t blank_rows_ = 0;
  std::size_t bare_rows_ = 0;
  bool follows_rule_ = false;
  bool unclosed_quote_ = false;
  bool has_met_the_end_ = false;
  std::vector<std::string_view> cells_;
  std::deque<std::string> unescaped_;
  TupleBlock* block_ = nullptr;
};

}  // namespace polyad
