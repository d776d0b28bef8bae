#include "formats/source/encoding.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>

#include <iconv.h>

#include "support/unicode.hpp"

namespace polyad::inline formats::inline source {

using namespace std::string_view_literals;

std::optional<std::string> wide_encoding_of(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";

  // In any script the delimiters and line ends are ASCII, which has a zero in the same half of each pair.
  const std::string_view head = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t k = 0; k < head.size(); ++k) zeros[k % 2] += head[k] == '\0';
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (more < 2 || 32 * more < head.size() || 4 * fewer >= more) return std::nullopt;
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

std::optional<std::string> xml_encoding_of(std::string_view bytes) {
  if (!bytes.starts_with("<?xml")) return std::nullopt;
  const std::string_view declaration = bytes.substr(0, bytes.find("?>"));
  const std::size_t open = declaration.find_first_of("\"'", declaration.find("encoding"));
  if (open == std::string_view::npos) return std::nullopt;
  const std::string_view rest = declaration.substr(open + 1);
  return std::string(rest.substr(0, rest.find_first_of("\"'")));
}

bool has_utf8_sequence(std::string_view bytes) {
  for (; !bytes.empty(); bytes.remove_prefix(1)) {
    if (first_character(bytes).length > 1) return true;
  }
  return false;
}

std::optional<Decoded> decode(std::string_view bytes, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  const std::unique_ptr<void, decltype(&iconv_close)> owner(converter, &iconv_close);

  Decoded decoded;
  std::array<char, 1U << 14U> block{};
  // True if it wants more room. iconv does not write to its input, whatever its signature says.
  const auto convert = [&](char** input, std::size_t* left) {
    char* end = block.data();
    std::size_t room = block.size();
    const bool failed = iconv(converter, input, left, &end, &room) == static_cast<std::size_t>(-1);
    const bool wants_room = failed && errno == E2BIG;
    decoded.text.append(block.data(), end);
    return wants_room;
  };
  char* input = const_cast<char*>(bytes.data());
  std::size_t left = bytes.size();
  while (convert(&input, &left)) continue;
  // Some encodings hold back the last letter, in case an accent follows.
  convert(nullptr, nullptr);
  decoded.complete = left == 0;
  return decoded;
}

}  // namespace polyad::inline formats::inline source
