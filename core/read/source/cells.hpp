// How people write numbers, marks and missing values in the cells of a table.
#pragma once

#include <optional>
#include <string_view>

namespace polyad {

/// Whether the cell is a missing value as R, Weka and databases write it.
inline bool is_missing(std::string_view cell) {
  return cell.empty() || cell == "?" || cell == "NA" || cell == "\\N";
}

/// The value of `12` or `12,5`.
std::optional<double> parse_with_decimal_comma(std::string_view cell);
/// The value of `12.5` or `12,5`.
std::optional<double> parse_amount(std::string_view cell);

/// Whether the marks could part thousands, as in `1,234` and `1,234,567`.
bool could_be_thousands(std::string_view cell, char mark = ',');

/// Whether the cell can only be a number with a decimal comma.
bool has_decimal_comma(std::string_view cell);

/// Whether the cell is a number, or has digits and no letter, as `$12.5`, `12,5 %` and `2024-03-05` do.
bool is_figure(std::string_view cell);

/// Whether the cell is a figure whose commas are a decimal sign or part its thousands.
bool is_number_with_commas(std::string_view cell);

/// Whether a cell of a cross table says yes or no, if it says either. An empty one says no.
std::optional<bool> read_mark(std::string_view cell);
bool is_tick(std::string_view cell);
inline bool is_x(std::string_view cell) { return cell == "x" || cell == "X" || cell == "×"; }

/// Whether a row or a column of sums could have this name.
bool says_total(std::string_view label);

}  // namespace polyad
