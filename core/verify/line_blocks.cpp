#include "verify/line_blocks.hpp"

#include <algorithm>
#include <utility>

#include "support/unicode.hpp"

namespace polyad::inline verification {

LineBlock LineBlocks::next() {
  LineBlock block{line_, std::exchange(rest_, {})};
  std::string& text = block.text;
  while (const std::size_t added = input_.append_to(text)) {
    if (text.find('\n', text.size() - added) != std::string::npos) {
      rest_ = text.substr(text.rfind('\n') + 1);
      text.resize(text.size() - rest_.size());
      break;
    }
    if (text.size() > longest_line_) {
      throw InputError(
          input_.name(), line_,
          "the line is longer than any record of this context; check that the file is in JSON Lines",
          InputError::Kind::malformed);
    }
  }
  if (line_ == 1 && text.starts_with(utf8_byte_order_mark)) text.erase(0, utf8_byte_order_mark.size());
  line_ += std::ranges::count(text, '\n');
  return block;
}

}  // namespace polyad::inline verification
