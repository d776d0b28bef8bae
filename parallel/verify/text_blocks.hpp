#pragma once

#include <algorithm>
#include <string>
#include <utility>

#include "io/input_stream.hpp"
#include "support/error.hpp"
#include "support/unicode.hpp"

namespace polyad {

struct TextBlock {
  /// Lines count from 1.
  std::uint64_t first_line = 0;
  std::string text{};
};

/// A text of any size, as blocks of whole lines.
class TextBlocks {
 public:
  TextBlocks(InputStream& input, std::size_t longest_line) : input_(input), longest_line_(longest_line) {}

  /// Gives the next block, whose text is empty at the end. Throws InputError if a line is too long.
  TextBlock next() {
    TextBlock block{line_, std::exchange(rest_, {})};
    std::string& text = block.text;
    while (const std::size_t added = input_.append_to(text)) {
      if (text.find('\n', text.size() - added) != std::string::npos) {
        rest_ = text.substr(text.rfind('\n') + 1);
        text.resize(text.size() - rest_.size());
        break;
      }
      if (text.size() > longest_line_)
        throw malformed(
            input_.name(), line_,
            "the line is longer than any record of this context; check that the file is in JSON Lines");
    }
    if (line_ == 1 && text.starts_with(utf8_byte_order_mark)) text.erase(0, utf8_byte_order_mark.size());
    line_ += std::ranges::count(text, '\n');
    return block;
  }

 private:
  InputStream& input_;
  std::size_t longest_line_;
  std::uint64_t line_ = 1;
  /// The start of the line that the last block left out.
  std::string rest_;
};

}  // namespace polyad
