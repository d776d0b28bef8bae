#include "read/source/cells.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

// The words are those of spreadsheets in the larger European languages. A circle is left out, since it says
// yes in some countries and no in others.
constexpr auto yes_marks = std::to_array<std::string_view>(
    {"x",    "true", "t",    "yes",  "y",   "*",    "+",         "×",  "✓",  "✔",   "✅",  "☑",  "●", "•",
     "wahr", "ja",   "waar", "vrai", "oui", "vero", "verdadero", "sí", "sì", "sim", "tak", "да", "是"});
constexpr auto no_marks = std::to_array<std::string_view>(
    {"false", "f",      "no",   "n",      ".",    "-",   "–",     "—",   "✗",   "✘",   "❌",
     "☐",     "falsch", "nein", "onwaar", "faux", "non", "falso", "não", "nie", "нет", "否"});

/// Whether the byte begins a letter. Bytes past ASCII do, but for those that begin a currency, a special
/// space or a wide digit.
bool begins_letter(char c) {
  const auto byte = static_cast<unsigned char>(c);
  return is_ascii(c) ? !is_digit(c) && is_plain_word({&c, 1}) : byte > 0xC2 && byte != 0xE2 && byte != 0xEF;
}

}  // namespace

std::optional<double> parse_with_decimal_comma(std::string_view cell) {
  if (cell.find('.') != std::string_view::npos) return std::nullopt;
  std::string number(cell);
  std::ranges::replace(number, ',', '.');
  return parse_number(number);
}

std::optional<double> parse_amount(std::string_view cell) {
  const auto number = parse_number(cell);
  return number || cell.find(',') == std::string_view::npos ? number : parse_with_decimal_comma(cell);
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

bool is_figure(std::string_view cell) {
  return (std::ranges::any_of(cell, is_digit) && std::ranges::none_of(cell, begins_letter)) ||
         parse_number(cell);
}

bool is_number_with_commas(std::string_view cell) {
  const std::size_t comma = cell.find(',');
  if (comma == 0 || comma == std::string_view::npos || !is_figure(cell)) return false;
  if (cell.rfind(',') == comma)
    return is_digit(cell[comma - 1]) && comma + 1 < cell.size() && is_digit(cell[comma + 1]);
  cell.remove_prefix(cell.find_first_of("0123456789"));
  return could_be_thousands(cell.substr(0, cell.find_first_not_of("0123456789,")));
}

std::optional<bool> read_mark(std::string_view cell) {
  if (cell.empty() || cell == "0") return false;
  if (cell == "1" || cell == "x" || cell == "X") return true;
  if (is_digit(cell.front())) {
    // The mark may be a number such as 1.0e+00, or 0,00 from a spreadsheet with a decimal comma.
    const auto value = cell.size() > 2 && (cell[1] == '.' || cell[1] == ',') ? parse_amount(cell) : -1;
    return value == 0 || value == 1 ? std::optional(value == 1) : std::nullopt;
  }
  constexpr std::size_t longest_mark = 12;
  if (cell.size() > longest_mark) return std::nullopt;
  const std::string word = folded(cell);
  if (std::ranges::count(yes_marks, word) > 0) return true;
  return std::ranges::count(no_marks, word) > 0 ? std::optional(false) : std::nullopt;
}

bool is_tick(std::string_view cell) {
  static constexpr auto ticks = std::to_array<std::string_view>({"✓", "✔", "✅", "☑"});
  return std::ranges::any_of(ticks, [&](std::string_view tick) { return cell.starts_with(tick); });
}

// pandas calls its margins `All`.
bool says_total(std::string_view label) {
  static constexpr auto words = std::to_array<std::string_view>(
      {"total", "totals", "grand total", "sum", "summe", "gesamt", "gesamtergebnis", "totaal", "totale",
       "total général", "total general", "итого", "Итого", "合计", "合計"});
  // Every row of a file is asked, and nearly all can be told by their first two letters.
  const auto begins = [&](char a, char b) { return (label[0] | ' ') == a && (label[1] | ' ') == b; };
  if (label.size() < 2 || (is_ascii(label[0]) && !begins('t', 'o') && !begins('s', 'u') &&
                           !begins('g', 'r') && !begins('g', 'e') && !begins('a', 'l')))
    return false;
  const std::string_view word = label.substr(0, label.find_last_not_of(" :*") + 1);
  return label == "All" || (word.size() < 16 && std::ranges::count(words, to_lower(word)) > 0);
}

}  // namespace polyad
