#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace polyad::inline support {

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_blank(char c) { return c == ' ' || c == '\t'; }

inline std::string_view trim(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

/// The value of a string of digits, if it is one and fits.
inline std::optional<std::uint64_t> parse_whole_number(std::string_view text) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (error != std::errc{} || end != text.end()) return std::nullopt;
  return value;
}

/// The value of a decimal number such as `-1.5e3`. Words such as `inf` and `nan` are not numbers.
std::optional<double> parse_number(std::string_view text);

/// Lowers ASCII letters only.
std::string to_lower(std::string_view text);

/// Orders runs of digits by their value, so that `a2` comes before `a10`, and breaks ties by bytes.
bool naturally_before(std::string_view left, std::string_view right);
/// A text with a smaller prefix is naturally before one with a larger.
std::uint64_t natural_prefix(std::string_view text);

/// Printable, in quotes, and cut short if long: for messages.
std::string quote(std::string_view text);

/// The first few of the names, each in quotes.
std::string quote_some(std::span<const std::string> names);

/// "640 B", "1.5 GiB".
std::string as_size(double bytes);

/// "1 row", "2 rows".
std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace polyad::inline support
