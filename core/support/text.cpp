#include "support/text.hpp"

#include <cstring>
#include <limits>

#include <fmt/format.h>

#include <polyad/error.hpp>

#include "support/unicode.hpp"

namespace polyad {
namespace {

/// Removes the digits at the front of `text`, and returns them without their leading zeros.
std::string_view take_digits(std::string_view& text) {
  while (text.starts_with('0')) text.remove_prefix(1);
  const std::string_view digits(text.begin(), std::ranges::find_if_not(text, is_digit));
  text.remove_prefix(digits.size());
  return digits;
}

/// The number of bytes with which both texts begin.
std::size_t common_length(std::string_view a, std::string_view b) {
  constexpr std::size_t word = 8;
  const std::size_t most = std::min(a.size(), b.size());
  std::size_t length = 0;
  while (length + word <= most && std::memcmp(&a[length], &b[length], word) == 0) length += word;
  while (length < most && a[length] == b[length]) ++length;
  return length;
}

/// A number too large or too small for a double is still not zero, which is what readers ask.
double saturated(std::string_view text) {
  const bool tiny = text.find("e-") != std::string_view::npos || text.find("E-") != std::string_view::npos;
  return tiny ? std::numeric_limits<double>::min() : std::numeric_limits<double>::max();
}

}  // namespace

std::string to_lower(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return lower;
}

bool naturally_before(std::string_view left, std::string_view right) {
  // Labels such as addresses have long starts in common, which decide nothing.
  std::size_t start = common_length(left, right);
  while (start > 0 && is_digit(left[start - 1])) --start;
  std::string_view a = left.substr(start);
  std::string_view b = right.substr(start);
  while (!a.empty() && !b.empty()) {
    if (is_digit(a.front()) && is_digit(b.front())) {
      const std::string_view m = take_digits(a);
      const std::string_view n = take_digits(b);
      if (m.size() != n.size()) return m.size() < n.size();
      if (m != n) return m < n;
    } else if (a.front() != b.front()) {
      return std::char_traits<char>::lt(a.front(), b.front());
    } else {
      a.remove_prefix(1);
      b.remove_prefix(1);
    }
  }
  return a.empty() && b.empty() ? left < right : a.empty();
}

// Each number is encoded as a `0`, its length and its digits, which compare as bytes do.
std::uint64_t natural_prefix(std::string_view text) {
  std::uint64_t prefix = 0;
  unsigned free_bits = 64;
  const auto put = [&](std::size_t byte) {
    if (free_bits > 0) prefix |= std::uint64_t{byte} << (free_bits -= 8);
  };
  while (!text.empty() && free_bits > 0) {
    if (!is_digit(text.front())) {
      put(static_cast<unsigned char>(text.front()));
      text.remove_prefix(1);
      continue;
    }
    const std::string_view digits = take_digits(text);
    put('0');
    put(std::min<std::size_t>(digits.size(), UINT8_MAX));
    if (digits.size() >= UINT8_MAX) break;
    for (const char digit : digits) put(static_cast<unsigned char>(digit));
  }
  return prefix;
}

std::string quote_some(std::span<const std::string> names) {
  constexpr std::size_t most = 20;
  std::string list;
  for (const std::string& name : names.first(std::min(names.size(), most)))
    list += (list.empty() ? "" : ", ") + quote(name);
  return names.size() > most ? list + ", ..." : list;
}

// A count that fits a byte compiles to vector instructions that take four times as many bytes at once.
std::size_t count_lines(std::string_view text) {
  constexpr std::size_t part = 240;
  std::size_t lines = 0;
  for (; text.size() >= part; text.remove_prefix(part)) {
    std::uint8_t in_part = 0;
    for (std::size_t k = 0; k < part; ++k) in_part += static_cast<std::uint8_t>(text[k] == '\n');
    lines += in_part;
  }
  return lines + static_cast<std::size_t>(std::ranges::count(text, '\n'));
}

std::size_t line_at(std::string_view text, std::size_t offset) {
  std::size_t line = 1;
  for (std::size_t at = 0; at < offset && at + 1 < text.size(); ++at)
    line += text[at] == '\n' || (text[at] == '\r' && text[at + 1] != '\n');
  return line;
}

std::string located(std::string_view file, std::uint64_t line, std::string_view message) {
  if (file.empty()) return fmt::format("{}{}", line > 0 ? fmt::format("row {}: ", line) : "", message);
  return fmt::format("{}{}: {}", printable(file), line > 0 ? fmt::format(":{}", line) : "", message);
}

std::optional<double> parse_number(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  if (text.empty() || (!is_digit(text.front()) && text.front() != '.')) return std::nullopt;
  double value = 0;
  const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
  if (end != text.end()) return std::nullopt;
  if (error == std::errc::result_out_of_range) value = saturated(text);
  return negative ? -value : value;
}

std::string quote(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::size_t end = 0;
  while (end < std::min(longest, text.size())) end += first_character(text.substr(end)).length;
  const auto disarm = [](std::string_view name, std::string_view value) {
    return fmt::format("\\u0060{}{}{}\\u0060", name, value.empty() ? "" : "=", value);
  };
  return fmt::format("'{}{}'", reword(printable(text.substr(0, end)), disarm),
                     end < text.size() ? "..." : "");
}

std::string as_size(double bytes) {
  for (const char* const unit : {"B", "KiB", "MiB", "GiB", "TiB", "PiB"}) {
    if (bytes < 999.5) return fmt::format("{:.3g} {}", bytes, unit);
    bytes /= 1024;
  }
  return fmt::format("{:.3g} EiB", bytes);
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace polyad
