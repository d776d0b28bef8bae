#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace polyad::inline formats::inline source {

/// UTF-16 or UTF-32 and the order of its bytes, by a byte-order mark or by where the zeros are.
std::optional<std::string> wide_encoding_of(std::string_view bytes);

/// What a leading `<?xml … encoding="…"?>` names.
std::optional<std::string> xml_encoding_of(std::string_view bytes);

/// Whether some of the bytes spell a character of UTF-8 that is not ASCII.
bool has_utf8_sequence(std::string_view bytes);

struct Decoded {
  /// In UTF-8, up to the first byte that the encoding does not allow.
  std::string text;
  bool complete = false;
};

/// Nothing if iconv does not know the encoding.
std::optional<Decoded> decode(std::string_view bytes, const std::string& encoding);

}  // namespace polyad::inline formats::inline source
