#pragma once

#include <string>
#include <string_view>

namespace polyad::inline formats::inline source {

struct Encoding {
  std::string name;
  /// False if nothing speaks for it, but that the bytes are no UTF-8.
  bool is_sure = true;
};

/// These rules are released, and no other is to be added: a file that they misread needs `encoding`. A
/// statistical detector would read some files otherwise.
Encoding guess_encoding(std::string_view bytes);

/// To UTF-8. Throws InputError, naming the file and the line.
std::string decode(const std::string& bytes, const std::string& encoding, const std::string& file,
                   std::size_t lines_before);

}  // namespace polyad::inline formats::inline source
