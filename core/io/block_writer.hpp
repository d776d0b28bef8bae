#pragma once

#include <string>

#include <fmt/ranges.h>

#include <polyad/write.hpp>

#include "support/call.hpp"

namespace polyad {

/// Gathers text, and passes it on in blocks. Throws Stopped between two blocks.
struct BlockWriter {
  const Write& write;
  Call call{};
  std::string text{};

  /// Each piece is a text or a character.
  void put(const auto&... pieces) {
    ((text += pieces), ...);
    if (text.size() >= std::size_t{256} << 10U) flush();
  }

  template <class... Values>
  void print(fmt::format_string<Values...> pattern, Values&&... values) {
    put(fmt::format(pattern, std::forward<Values>(values)...));
  }

  void flush() {
    call.check();
    write(text);
    text.clear();
  }
};

}  // namespace polyad
