// What the first rows of a delimited file hold. Only advice depends on it, never a reading.
#pragma once

#include <string>
#include <vector>

#include "formats/advice/symptoms.hpp"

namespace polyad::inline formats::inline advice {

using SampleRow = std::vector<std::string>;

/// So many of the first rows, and of their first cells, that the cost is small.
std::vector<SampleRow> sample_rows(Rows rows);

/// The cells of a column below the header. A missing value counts as none.
struct ColumnProfile {
  std::size_t place = 0;
  std::string name{};
  LabelTable values{};
  std::size_t cells = 0;
  std::size_t marks = 0;
  std::size_t numbers = 0;
  /// Numbers that are all digits.
  std::size_t ids = 0;
  std::size_t fractions = 0;
  std::size_t zeros = 0;

  [[nodiscard]] bool holds_marks() const { return marks == cells && cells > 0; }
  [[nodiscard]] bool holds_numbers() const { return numbers == cells; }
  [[nodiscard]] bool holds_ids() const { return ids == cells; }
  [[nodiscard]] bool holds_fractions() const { return holds_numbers() && fractions > 0; }
  [[nodiscard]] bool shares_a_value_with(const ColumnProfile& other) const;
};

using Columns = std::span<const ColumnProfile>;

/// As in " `key=user,day`", with the columns after any values given. Empty if there are none of either.
std::string option_with(std::string_view option, Columns columns, std::vector<std::string> values = {});

struct Profile {
  Profile(const CsvDialect& of_dialect, const ReadOptions& with_options, Outcome with_outcome);

  const CsvDialect& dialect;
  const ReadOptions& options;
  Outcome outcome;
  std::vector<SampleRow> rows;
  bool has_header;
  /// The rows below the header.
  std::size_t height = 0;
  /// Those that are filled, but for the keys that the options name, and an index.
  std::vector<ColumnProfile> columns;
  /// The place of a first column that has no name and counts the rows, as pandas and R write it.
  std::optional<std::size_t> index;

  [[nodiscard]] bool is_refused() const {
    return outcome == Outcome::refused_list || outcome == Outcome::refused_table;
  }
  /// Whether each row has a value of its own there, as it has a name.
  [[nodiscard]] bool names_rows(const ColumnProfile& column) const;
  [[nodiscard]] bool is_complete() const;
  /// The option that leaves these columns out, and the index. Empty if there are none.
  [[nodiscard]] std::string ignoring(Columns notes = {}) const;
};

/// Rows as sets of items.
struct ItemProfile {
  explicit ItemProfile(const std::vector<SampleRow>& sample);

  std::size_t rows = 0;
  std::size_t items = 0;
  std::size_t uses = 0;
  /// The uses of those that are marks of a cross table, other than 0 and 1.
  std::size_t marks = 0;
  std::size_t longest = 0;
  /// How many lengths there are, and how many rows lack the most common one.
  std::size_t lengths = 0;
  std::size_t odd_rows = 0;
  /// An empty cell before a filled one, unless all rows begin so, and one after the last.
  bool has_gap = false;
  bool has_padding = false;
  bool has_repeat_in_row = false;
  /// Whether an item has different places in two rows.
  bool has_moving_item = false;
  bool has_whole_numbers = true;
  bool rises = true;
  /// Whether the first cells are all different, and are no items.
  bool has_names = true;
};

}  // namespace polyad::inline formats::inline advice
