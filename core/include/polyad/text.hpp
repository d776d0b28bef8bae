// How polyad reads numbers and shows users' text, for a client that wants to do the same. <polyad/polyad.hpp>
// leaves this header out, since its names are common ones.
#pragma once

#include <charconv>
#include <cstdint>
#include <optional>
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

/// Spells out the characters that would steer a terminal, but for the allowed ones.
std::string printable(std::string_view text, std::string_view allowed = {});

/// Printable, in quotes, and cut short if long: for messages. Nothing in it passes for a parameter.
std::string quote(std::string_view text);

/// Renames each name that came before, `a` to `a (2)` and so on. Returns the first such name.
std::optional<std::string> make_distinct(std::vector<std::string>& names);

/// "640 B", "1.5 GiB".
std::string as_size(double bytes);

/// "1 row", "2 rows".
std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace polyad
