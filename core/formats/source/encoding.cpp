#include "formats/source/encoding.hpp"

#include <algorithm>
#include <array>

#include <boost/locale/encoding.hpp>

#include "support/error.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad::inline formats::inline source {

Encoding guess_encoding(std::string_view bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return {"UTF-32LE"};
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return {"UTF-32BE"};
  if (bytes.starts_with("\xFF\xFE")) return {"UTF-16LE"};
  if (bytes.starts_with("\xFE\xFF")) return {"UTF-16BE"};

  // In any script the delimiters and line ends are ASCII, which has a zero in the same half of each pair.
  const std::string_view head = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t k = 0; k < head.size(); ++k) zeros[k % 2] += head[k] == '\0';
  const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
  if (more >= 2 && 32 * more >= head.size() && 4 * fewer < more)
    return {zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE"};

  if (!find_invalid_utf8(bytes)) return {"UTF-8"};
  const std::string_view xml = bytes.substr(0, bytes.starts_with("<?xml") ? bytes.find("?>") : 0);
  if (const std::size_t open = xml.find_first_of("\"'", xml.find("encoding"));
      open != std::string_view::npos) {
    const std::string_view declared = xml.substr(open + 1, xml.find_first_of("\"'", open + 1) - open - 1);
    if (to_lower(declared) != "utf-8") return {std::string(declared)};
  }
  for (; !bytes.empty(); bytes.remove_prefix(1)) {
    if (first_character(bytes).length > 1) return {"UTF-8"};
  }
  return {"Windows-1252", false};
}

std::string decode(const std::string& bytes, const std::string& encoding, const std::string& file,
                   std::size_t lines_before) {
  namespace conv = boost::locale::conv;
  try {
    return conv::to_utf<char>(bytes, encoding, conv::stop);
  } catch (const conv::invalid_charset_error&) {
    throw InputError(
        file, 0,
        fmt::format("the encoding {} is unknown; give `encoding` one that 'iconv -l' lists", quote(encoding)),
        InputError::Kind::parameter);
  } catch (const conv::conversion_error&) {
    // The error has no place. It is where the bytes differ from those of the text without its faults.
    const std::string mended = conv::from_utf(conv::to_utf<char>(bytes, encoding), encoding);
    const std::string sound(bytes.begin(), std::ranges::mismatch(bytes, mended).in1);
    const std::string before = conv::to_utf<char>(sound, encoding) + '?';
    throw malformed(file, lines_before + line_at(before, before.size()),
                    "is not valid {}; name the file's encoding with `encoding`", printable(encoding));
  }
}

}  // namespace polyad::inline formats::inline source
