// How polyad reads numbers and words, and shows users' text. The command and the module use this header too,
// so it includes no other of the project.
#pragma once

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace polyad {

/// The value of a string of digits, if it is one and fits.
inline std::optional<std::uint64_t> parse_whole_number(std::string_view text) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error != std::errc{} || end != text.end()) return std::nullopt;
  return value;
}

/// The value of a decimal number such as `-1.5e3`. Words such as `inf` and `nan` are not numbers.
std::optional<double> parse_number(std::string_view text);

/// Escapes the characters that would steer a terminal, but for the allowed ones.
std::string printable(std::string_view text, std::string_view allowed = {});

/// Gives a user's text for a message: printable, in quotes, and cut short if it is long. Nothing in it passes
/// for a parameter.
std::string quote(std::string_view text);

/// Renames each name that came before, `a` to `a (2)` and so on. Returns the first such name.
std::optional<std::string> make_distinct(std::vector<std::string>& names);

/// Gives a text such as "640 B" or "1.5 GiB".
std::string as_size(double bytes);

/// Gives a text such as "1 row" or "2 rows".
std::string counted(std::uint64_t count, std::string_view noun);

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_blank(char c) { return c == ' ' || c == '\t'; }

/// Whether the text has only letters, digits and underscores, which no format escapes.
inline bool is_plain_word(std::string_view text) {
  const auto is_plain = [](char c) {
    return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  };
  return !text.empty() && std::ranges::all_of(text, is_plain);
}

inline std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

/// Removes the first word from a line and returns it. The word is empty if the line has none.
inline std::string_view take_word(std::string_view& line) {
  const auto* const start = std::ranges::find_if_not(line, is_blank);
  const auto* const end = std::find_if(start, line.end(), is_blank);
  line = {end, line.end()};
  return {start, end};
}

/// Removes the text up to the first separator, and the separator, and returns that text.
inline std::string_view take_until(std::string_view& line, char separator) {
  const std::string_view part = line.substr(0, line.find(separator));
  line.remove_prefix(std::min(part.size() + 1, line.size()));
  return part;
}

/// Lowers ASCII letters only.
std::string to_lower(std::string_view text);

/// Orders runs of digits by their value, so that `a2` comes before `a10`, and breaks ties by bytes.
bool naturally_before(std::string_view left, std::string_view right);
/// A key for sorting: a text with a smaller key is naturally before one with a larger key.
std::uint64_t natural_prefix(std::string_view text);

/// The first few of the names, each in quotes.
std::string quote_some(std::span<const std::string> names);

/// The number of line feeds.
std::size_t count_lines(std::string_view text);
/// The line of a byte, from 1. It takes a pass over the text.
std::size_t line_at(std::string_view text, std::size_t offset);

/// The message with its place in front. Line 0 is the file as a whole.
std::string located(std::string_view file, std::uint64_t line, std::string_view message);

}  // namespace polyad
