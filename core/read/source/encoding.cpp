#include "read/source/encoding.hpp"

#include <array>
#include <cerrno>
#include <memory>

#include <iconv.h>

#include "support/error.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad {

std::string named_encoding(std::string_view head, const std::string& given) {
  using namespace std::string_view_literals;
  if (head.starts_with(utf8_byte_order_mark)) return "UTF-8";
  if (head.starts_with("\xFF\xFE\0\0"sv) || head.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32";
  if (head.starts_with("\xFF\xFE") || head.starts_with("\xFE\xFF")) return "UTF-16";
  // An editor that saves XML as UTF-8 leaves its declaration as it was.
  if (!given.empty() || !head.starts_with("<?xml") || !find_invalid_utf8(head)) return given;
  const std::string_view xml = head.substr(0, head.find("?>"));
  const std::size_t name = xml.find_first_of("\"'", xml.find("encoding")) + 1;
  return std::string(name > 0 ? xml.substr(name, xml.find_first_of("\"'", name) - name) : "");
}

std::string decode(std::string bytes, const std::string& encoding, const std::string& file,
                   const Call& call) {
  auto* const converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    throw InputError(
        file, 0,
        fmt::format("the encoding {} is unknown; give `encoding` one that 'iconv -l' lists", quote(encoding)),
        InputError::Kind::parameter);
  const std::unique_ptr<void, int (*)(iconv_t)> owner(converter, &iconv_close);

  // Some converters hold a letter back in case an accent follows, and a last call without input lets it out.
  std::string text;
  char* in = bytes.data();
  std::size_t left = bytes.size();
  for (bool is_over = false; !is_over;) {
    call.check();
    std::array<char, 65536> buffer;
    char* out = buffer.data();
    std::size_t room = buffer.size();
    is_over = left == 0;
    const bool has_failed =
        iconv(converter, is_over ? nullptr : &in, &left, &out, &room) == SIZE_MAX && errno != E2BIG;
    text.append(buffer.data(), out);
    if (has_failed)
      throw malformed(file, line_at(text + '?', text.size()),
                      "is not valid {}; name the file's encoding with `encoding`", printable(encoding));
  }
  return text;
}

}  // namespace polyad
