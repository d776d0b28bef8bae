#include "support/unicode.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <vector>

#include <fmt/format.h>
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

/// An automaton for the well-formed byte sequences of table 3-7 in the Unicode Standard. A state is a
/// multiple of 6, and the word of a byte has the next state in the 6 bits at that position. A step is thus
/// one shift.
struct Utf8Automaton {
  // A state is named for the bytes that the character still lacks, or for a first byte that limits the
  // second. The state 0 stands for a fault, and is never left.
  static constexpr unsigned complete = 6;
  static constexpr unsigned lacks_1 = 12;
  static constexpr unsigned lacks_2 = 18;
  static constexpr unsigned lacks_3 = 24;
  static constexpr unsigned after_e0 = 30;
  static constexpr unsigned after_ed = 36;
  static constexpr unsigned after_f0 = 42;
  static constexpr unsigned after_f4 = 48;

  std::array<std::uint64_t, 256> words{};

  constexpr Utf8Automaton() {
    const auto allow = [&](unsigned state, unsigned first_byte, unsigned last_byte, std::uint64_t next) {
      for (unsigned byte = first_byte; byte <= last_byte; ++byte) words[byte] |= next << state;
    };
    allow(complete, 0x00, 0x7F, complete);
    allow(complete, 0xC2, 0xDF, lacks_1);
    allow(complete, 0xE0, 0xE0, after_e0);
    allow(complete, 0xE1, 0xEC, lacks_2);
    allow(complete, 0xED, 0xED, after_ed);
    allow(complete, 0xEE, 0xEF, lacks_2);
    allow(complete, 0xF0, 0xF0, after_f0);
    allow(complete, 0xF1, 0xF3, lacks_3);
    allow(complete, 0xF4, 0xF4, after_f4);
    allow(lacks_1, 0x80, 0xBF, complete);
    allow(lacks_2, 0x80, 0xBF, lacks_1);
    allow(lacks_3, 0x80, 0xBF, lacks_2);
    allow(after_e0, 0xA0, 0xBF, lacks_1);
    allow(after_ed, 0x80, 0x9F, lacks_1);
    allow(after_f0, 0x90, 0xBF, lacks_2);
    allow(after_f4, 0x80, 0x8F, lacks_2);
  }
};

bool is_utf8(std::string_view text) {
  static constexpr Utf8Automaton automaton;
  constexpr std::size_t part_bytes = 512;
  std::uint64_t state = Utf8Automaton::complete;
  for (std::size_t at = 0; at < text.size(); at += part_bytes) {
    const std::string_view part = text.substr(at, part_bytes);
    if (state % 64 == Utf8Automaton::complete && all_ascii(part)) continue;
    for (const char byte : part) state = automaton.words[static_cast<unsigned char>(byte)] >> (state % 64);
  }
  return state % 64 == Utf8Automaton::complete;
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
  if (is_utf8(text)) return std::nullopt;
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
