// How people spell numbers, and their absence, in the cells of a table.
#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace polyad::inline formats::inline source {

/// As R and Weka write a missing value.
inline bool is_missing(std::string_view cell) { return cell.empty() || cell == "?" || cell == "NA"; }

/// The value of `12` or `12,5`.
std::optional<double> parse_with_decimal_comma(std::string_view cell);

/// As `1,234` and `1,234,567` could.
bool could_be_thousands(std::string_view cell, char mark = ',');

/// Whether it can only be a number with a decimal comma.
bool has_decimal_comma(std::string_view cell);

/// Whether they are two or more whole numbers, each 1 above the one before it.
bool counts_up(std::span<const std::string_view> cells);

/// Whether it is a number, or has digits and no letter, as `$12.5`, `12,5 %` and `2024-03-05` do.
bool is_figure(std::string_view cell);

/// Whether it is a number, perhaps with separators or a currency, as in `$1,200.5` and `12,5 %`.
bool is_amount(std::string_view cell);

/// Whether it is a figure whose commas are a decimal sign or part its thousands.
bool is_number_with_commas(std::string_view cell);

}  // namespace polyad::inline formats::inline source
