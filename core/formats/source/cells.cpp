#include "formats/source/cells.hpp"

#include <algorithm>
#include <string>

#include "support/text.hpp"

namespace polyad::inline formats::inline source {

std::optional<double> parse_with_decimal_comma(std::string_view cell) {
  if (cell.find('.') != std::string_view::npos) return std::nullopt;
  std::string number(cell);
  std::ranges::replace(number, ',', '.');
  return parse_number(number);
}

bool could_be_thousands(std::string_view cell, char mark) {
  if (cell.starts_with('-')) cell.remove_prefix(1);
  const std::string_view first = take_until(cell, mark);
  bool could = !cell.empty() && first.size() <= 3 && !first.starts_with('0') && parse_whole_number(first);
  while (could && !cell.empty()) {
    const std::string_view group = take_until(cell, mark);
    could = group.size() == 3 && parse_whole_number(group);
  }
  return could;
}

bool has_decimal_comma(std::string_view cell) {
  return cell.find(',') != std::string_view::npos && !could_be_thousands(cell) &&
         parse_with_decimal_comma(cell);
}

bool counts_up(std::span<const std::string_view> cells) {
  const auto first = cells.size() > 1 ? parse_whole_number(cells.front()) : std::nullopt;
  std::uint64_t next = first.value_or(0);
  return first && std::ranges::all_of(
                      cells, [&](std::string_view cell) { return parse_whole_number(cell) == next++; });
}

bool is_figure(std::string_view cell) {
  const auto is_letter = [](char c) { return !is_digit(c) && is_plain_word({&c, 1}); };
  return (std::ranges::any_of(cell, is_digit) && std::ranges::none_of(cell, is_letter)) || parse_number(cell);
}

bool is_amount(std::string_view cell) {
  if (parse_number(cell)) return true;
  return is_figure(cell) &&
         cell.find_first_of("-/:", cell.find_first_of("0123456789")) == std::string_view::npos &&
         (std::ranges::count(cell, '.') < 2 || cell.find(',') != std::string_view::npos);
}

bool is_number_with_commas(std::string_view cell) {
  const std::size_t comma = cell.find(',');
  if (comma == 0 || comma == std::string_view::npos || !is_figure(cell)) return false;
  if (cell.rfind(',') == comma)
    return is_digit(cell[comma - 1]) && comma + 1 < cell.size() && is_digit(cell[comma + 1]);
  cell.remove_prefix(cell.find_first_of("0123456789"));
  return could_be_thousands(cell.substr(0, cell.find_first_not_of("0123456789,")));
}

}  // namespace polyad::inline formats::inline source
