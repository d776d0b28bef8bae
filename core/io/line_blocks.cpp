#include "io/line_blocks.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include <polyad/error.hpp>

#include "support/unicode.hpp"

namespace polyad::inline io {

LineBlocks::LineBlocks(const std::filesystem::path& file, std::size_t longest_line)
    : name_(file == "-" ? "standard input" : printable(file.string())), longest_line_(longest_line) {
  try {
    stream_ = open_unpacked(file);
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", name_, error.what()));
  }
}

std::size_t LineBlocks::read_more(std::string& text) {
  constexpr std::size_t line_block = std::size_t{1} << 17U;
  const std::size_t start = text.size();
  text.resize(start + line_block);
  try {
    text.resize(start + stream_(std::span(text).subspan(start)));
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}:{}: {}", name_, line_, error.what()));
  }
  return text.size() - start;
}

LineBlocks::Block LineBlocks::next() {
  Block block{line_, std::exchange(rest_, {})};
  std::string& text = block.text;
  while (const std::size_t added = read_more(text)) {
    const std::size_t start = text.size() - added;
    if (const std::size_t end = std::string_view(text).substr(start).rfind('\n');
        end != std::string_view::npos) {
      rest_ = text.substr(start + end + 1);
      text.resize(start + end + 1);
      break;
    }
    if (text.size() > longest_line_) {
      throw InputError(fmt::format(
          "{}:{}: the line is longer than any record of this context; check that the file is in JSON Lines",
          name_, line_));
    }
  }
  if (line_ == 1 && text.starts_with(utf8_byte_order_mark)) text.erase(0, utf8_byte_order_mark.size());
  line_ += std::ranges::count(text, '\n');
  return block;
}

}  // namespace polyad::inline io
