#include "support/unicode.hpp"

#include <numeric>
#include <vector>

#include <fmt/format.h>
#include <simdjson.h>
#include <utf8proc.h>

#include "support/text.hpp"

namespace polyad {
namespace {

int combining_class(std::int32_t code_point) { return utf8proc_get_property(code_point)->combining_class; }

/// Does the work of utf8proc_map, which takes quadratic time to order the accents on a letter.
std::string normalise(std::string_view text, unsigned mappings) {
  // STABLE keeps to Unicode's composition exclusions.
  const auto options = static_cast<utf8proc_option_t>(mappings | UTF8PROC_COMPOSE | UTF8PROC_STABLE);
  constexpr std::size_t longest_decomposition = 32;
  std::vector<std::int32_t> points;
  for (std::string_view rest = text; !rest.empty();) {
    const auto [code_point, length] = first_character(rest);
    if (code_point < 0) return std::string(text);
    const std::size_t size = points.size();
    points.resize(size + longest_decomposition);
    points.resize(
        size + utf8proc_decompose_char(code_point, &points[size], longest_decomposition, options, nullptr));
    rest.remove_prefix(length);
  }
  for (auto run = points.begin(); run != points.end();) {
    const auto end = std::ranges::find(run + 1, points.end(), 0, combining_class);
    if (end - run > 1) std::ranges::stable_sort(run, end, {}, combining_class);
    run = end;
  }
  // The bytes are written over the code points, and need room for a last zero.
  points.push_back(0);
  const utf8proc_ssize_t length = utf8proc_reencode(points.data(), std::ssize(points) - 1, options);
  return {reinterpret_cast<const char*>(points.data()), static_cast<std::size_t>(length)};
}

/// Whether the character is a control, breaks a line, or turns the direction of the text that follows.
bool steers_a_terminal(std::int32_t code_point) {
  return utf8proc_category(code_point) == UTF8PROC_CATEGORY_CC ||
         (code_point >= 0x2028 && code_point <= 0x202E) || (code_point >= 0x2066 && code_point <= 0x2069);
}

}  // namespace

// The loop has no early exit, so that it compiles to vector instructions.
bool all_ascii(std::string_view text) {
  return is_ascii(std::accumulate(text.begin(), text.end(), char{}, std::bit_or<char>{}));
}

Character first_character(std::string_view text) {
  std::int32_t code_point = 0;
  const utf8proc_ssize_t length =
      utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code_point);
  return length > 0 ? Character{code_point, static_cast<std::size_t>(length)} : Character{};
}

std::string to_utf8(std::uint64_t code_point) {
  const auto number = static_cast<utf8proc_int32_t>(std::min<std::uint64_t>(code_point, INT32_MAX));
  if (!utf8proc_codepoint_valid(number)) return "";
  std::string text(4, '\0');
  text.resize(utf8proc_encode_char(number, reinterpret_cast<utf8proc_uint8_t*>(text.data())));
  return text;
}

std::optional<std::size_t> find_invalid_utf8(std::string_view text) {
  if (simdjson::validate_utf8(text.data(), text.size())) return std::nullopt;
  std::size_t at = 0;
  for (Character next; (next = first_character(text.substr(at))).code_point >= 0;) at += next.length;
  return at;
}

std::string to_nfc(std::string_view text) { return all_ascii(text) ? std::string(text) : normalise(text, 0); }

std::string folded(std::string_view text) {
  return all_ascii(text) ? to_lower(text)
                         : normalise(text, UTF8PROC_CASEFOLD | UTF8PROC_COMPAT | UTF8PROC_IGNORE);
}

std::string printable(std::string_view text, std::string_view allowed) {
  std::string shown;
  while (!text.empty()) {
    const auto [code_point, length] = first_character(text);
    if (code_point < 0) {
      shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(text.front()));
    } else if (steers_a_terminal(code_point) && allowed.find(text.front()) == std::string_view::npos) {
      shown += fmt::format("\\u{:04x}", code_point);
    } else {
      shown += text.substr(0, length);
    }
    text.remove_prefix(length);
  }
  return shown;
}

}  // namespace polyad
