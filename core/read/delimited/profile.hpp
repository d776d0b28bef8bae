// What the first rows of a delimited file hold. Every decision on how to read the file rests on this.
#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "read/delimited/row_reader.hpp"

namespace polyad {

struct SampleRow {
  std::size_t line;
  std::string_view text;
  bool follows_blank;
  bool follows_rule;
  std::size_t filled;
  std::size_t quoted;
  bool has_needless_quotes = false;
  /// The empty cell has the id 0.
  Ids cells{};

  [[nodiscard]] Id cell(std::size_t k) const { return k < cells.size() ? cells[k] : 0; }
};

/// What one text could stand for.
struct Traits {
  bool is_missing;
  bool is_mark;
  bool is_figure;
  std::optional<double> number;
  /// The value of the text, if it is all digits.
  std::optional<std::uint64_t> id;
  /// Whether some cell has the text without quotes.
  bool is_bare = false;
  std::size_t uses = 0;
};

/// The first rows from some line on, with their cells as ids of texts.
struct Sample {
  static constexpr std::size_t most_rows = 2000;

  Sample(const LineReader& start, CellSyntax with_syntax);

  CellSyntax syntax;
  LabelTable texts;
  std::vector<Traits> traits;
  std::vector<SampleRow> rows;
  /// Whether the file has no more rows.
  bool is_whole = false;
};

/// The cells of one column in the body. A missing value counts only as `filled`.
struct ColumnProfile {
  std::size_t place = 0;
  /// The column's cell in the head, if there is a head.
  std::string name{};
  /// The ids of the distinct values, in ascending order.
  Ids values{};
  /// How many values are in one row only.
  std::size_t singles = 0;
  std::size_t filled = 0;
  std::size_t cells = 0;
  std::size_t marks = 0;
  std::size_t figures = 0;
  std::size_t numbers = 0;
  std::size_t ids = 0;
  std::size_t fractions = 0;
  std::size_t zeros = 0;
  /// Whether the column numbers the rows from 0 or from 1.
  bool counts_rows = false;

  [[nodiscard]] bool holds_marks() const { return marks == cells && cells > 0; }
  [[nodiscard]] bool holds_numbers() const { return numbers == cells && cells > 0; }
  [[nodiscard]] bool holds_ids() const { return ids == cells && cells > 0; }
  [[nodiscard]] bool holds_fractions() const { return holds_numbers() && fractions > 0; }
  [[nodiscard]] bool has(Id value) const { return std::ranges::binary_search(values, value); }
  [[nodiscard]] bool shares_a_value_with(const ColumnProfile& other) const {
    return std::ranges::any_of(values, [&](Id value) { return other.has(value); });
  }
};

using Columns = std::vector<ColumnProfile>;

/// A sample from one of its rows on. That row is the head, and the others are the body, but for copies of the
/// head. With no head, all are the body.
struct Profile {
  Profile(std::shared_ptr<const Sample> of_sample, std::size_t first_row, bool with_head);

  std::shared_ptr<const Sample> sample;
  std::span<const SampleRow> rows;
  bool has_head;
  std::vector<const SampleRow*> body;
  /// Each place has a column, even an empty one.
  Columns columns;
  /// The most common number of cells in a row that fills two or more.
  std::size_t width = 0;
  /// The share of the rows that fill two or more cells, and of those that have `width` cells besides.
  double split = 0;
  double agreement = 0;

  [[nodiscard]] const std::string& text(Id value) const { return sample->texts.labels()[value]; }
  [[nodiscard]] const Traits& traits(Id value) const { return sample->traits[value]; }
  [[nodiscard]] std::size_t height() const { return body.size(); }
  /// Whether each row has a value of its own in the column. A long list of names may have a few twice.
  [[nodiscard]] bool names_rows(const ColumnProfile& column) const {
    return column.cells == height() && !column.holds_marks() && !column.holds_fractions() &&
           height() - column.values.size() <= height() / 50;
  }
};

}  // namespace polyad
