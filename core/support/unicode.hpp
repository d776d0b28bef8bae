#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "support/text.hpp"

namespace polyad {

inline constexpr std::string_view utf8_byte_order_mark = "\xEF\xBB\xBF";

inline bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }
bool all_ascii(std::string_view text);

struct Character {
  /// The code point is negative for an invalid byte.
  std::int32_t code_point = -1;
  std::size_t length = 1;
};

Character first_character(std::string_view text);
/// Gives an empty text for a number that is no character.
std::string to_utf8(std::uint64_t code_point);

/// The offset of the first byte that is not valid UTF-8.
std::optional<std::size_t> find_invalid_utf8(std::string_view text);

/// Gives the text in Unicode normal form C. Text that is not valid UTF-8 comes back as it is.
std::string to_nfc(std::string_view text);

/// Gives one form to all texts that differ only in case, in width or by invisible characters.
std::string folded(std::string_view text);

}  // namespace polyad
