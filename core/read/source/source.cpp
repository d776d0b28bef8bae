#include "read/source/source.hpp"

#include <atomic>

#include <polyad/write.hpp>

#include "io/binary_format.hpp"
#include "support/resources.hpp"

namespace polyad {

Source::Source(InputStream input, const ReadOptions& options, ForEach for_each)
    : name_(input.name()), for_each_(std::move(for_each)) {
  std::string head;
  input.append_to(head);
  if (head.starts_with(binary_signature)) {
    if (!input.is_plain()) {
      // A string holds both its old bytes and its new while it grows.
      while (input.append_to(head) > 0) {
        if (head.size() + (4 * TextStream::block_bytes) > head.capacity() &&
            2 * head.size() > usual_memory_limit())
          fail<Kind::too_large>(0, "is too large to copy into memory; name a plain file, which takes less");
      }
      input.replace_rest(std::move(head));
    }
    input.rewind();
    binary_.emplace(std::move(input));
    return;
  }
  if (extension() == ".pctx" && !head.empty() &&
      (head.find('\0') != std::string::npos || head.size() < binary_signature.size()))
    fail(0, "does not begin as a binary context does; copy or write it again");
  std::string encoding = options.encoding;
  if (is_workbook(head, extension())) {
    while (input.append_to(head) > 0) continue;
    sheet_ = read_sheet(std::exchange(head, {}), name_, options, call());
    input.replace_rest(std::move(sheet_.text));
    encoding = "UTF-8";
  }
  // Only the whole of an XML file tells whether its declaration is needed.
  while (head.starts_with("<?xml") && input.is_plain() && input.append_to(head) > 0) continue;
  rest_ = std::make_unique<TextStream>(std::move(input), head, encoding, for_each_);
  while (text_.find_first_not_of(" \t\n") == std::string::npos) {
    if (!read_more()) fail(0, "is empty; a context needs at least one tuple, such as a,b,c");
  }
}

bool Source::read_more() {
  const std::size_t before = text_.size();
  while (text_.size() <= 2 * before && !is_whole()) {
    for (const TextStream::Block& block : rest_->next(4)) text_ += block.text;
  }
  return text_.size() > before;
}

void Source::read_all() {
  if (!is_whole() && rest_->input().is_plain()) text_.reserve(rest_->input().size().value_or(0) + 1);
  while (read_more()) continue;
}

bool Source::holds_throughout(FunctionRef<bool(std::string_view)> test) const {
  std::atomic<bool> holds = test(text_);
  if (!holds || is_whole()) return holds;
  for (TextStream rest = rest_->fork(); holds && !rest.is_over();) {
    const auto blocks = rest.next(16 * for_each_.threads());
    for_each_(blocks.size(), [&](std::size_t k) {
      if (!test(blocks[k].text)) holds = false;
    });
  }
  return holds;
}

std::string Source::extension() const { return format_extension(name_); }

void Source::refuse_label(std::string_view label, std::size_t line) const {
  fail<Source::Kind::too_large>(
      line, "the label {} has {} bytes, and the limit is {}; check its quotes and delimiters", quote(label),
      label.size(), max_label_bytes);
}

}  // namespace polyad
