#include "read/source/text_stream.hpp"

#include <algorithm>
#include <utility>

#include <polyad/read.hpp>

#include "read/source/encoding.hpp"
#include "read/source/foreign.hpp"
#include "support/error.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// The cell or the word that has this byte.
std::string_view word_at(std::string_view text, std::size_t offset) {
  constexpr std::string_view ends = " \t\r\n,;|\"<>";
  const std::size_t start = text.find_last_of(ends, offset) + 1;
  return text.substr(start, text.find_first_of(ends, offset) - start);
}

/// Turns each CR and each CRLF into LF, and returns the size that is left.
std::size_t unify_line_ends(std::span<char> text) {
  std::size_t end = std::min(std::string_view(text.data(), text.size()).find('\r'), text.size());
  for (std::size_t at = end; at < text.size(); ++at) {
    const bool is_return = text[at] == '\r';
    if (!is_return || at + 1 == text.size() || text[at + 1] != '\n')
      text[end++] = is_return ? '\n' : text[at];
  }
  return end;
}

std::string_view as_text(const RawVector<char>& bytes) { return {bytes.data(), bytes.size()}; }

bool is_text(std::string_view bytes) { return bytes.find('\0') == nowhere && !find_invalid_utf8(bytes); }

}  // namespace

TextStream::TextStream(InputStream input, std::string_view head, std::string encoding,
                       const ForEach& for_each)
    : input_(std::move(input)), for_each_(for_each), ahead_(head.begin(), head.end()) {
  // A label may begin with the signature of a binary file.
  if (const auto foreign = foreign_binary(head); foreign && !is_text(head))
    throw malformed(input_.name(), 0, "{}", *foreign);
  encoding = named_encoding(head, encoding);
  // An input of zeros may never end, so no more of it is read. Not even UTF-32 has eight in a row.
  if (!encoding.empty() && to_lower(encoding) != "utf-8" && head.find(std::string(8, '\0')) == nowhere) {
    input_.replace_rest(decode(take_rest(), encoding, input_.name(), for_each_.call()));
    fill(block_bytes);
  } else if (head.find('\0') != nowhere) {
    is_drained_ = true;
  }
  if (as_text(ahead_).starts_with(utf8_byte_order_mark))
    ahead_.erase(ahead_.begin(), ahead_.begin() + utf8_byte_order_mark.size());
}

std::vector<TextStream::Block> TextStream::next(std::size_t count) {
  std::vector<Block> blocks;
  if (faulty_block_.empty()) clean(blocks = cut_blocks(count));
  if (blocks.empty() && !faulty_block_.empty()) {
    check_compression();
    refuse(faulty_block_);
  }
  if (const auto size = input_.size()) {
    const auto share = [](std::uint64_t part, std::uint64_t whole) {
      return static_cast<double>(part + 1) / static_cast<double>(whole + 1);
    };
    const std::uint64_t taken = std::max({input_.bytes_read(), unpacked_bytes_, ahead_.size()});
    share_done_ = share(input_.bytes_read(), *size) * share(taken - ahead_.size(), taken);
  }
  return blocks;
}

void TextStream::read_ahead(std::size_t count) {
  if (!input_.is_plain()) fill((count + 1) * block_bytes);
}

void TextStream::put_back(std::string_view lines) {
  lines_ -= count_lines(lines);
  ahead_.insert(ahead_.begin(), lines.begin(), lines.end());
}

TextStream TextStream::fork() {
  if (!input_.is_plain() && !is_over()) input_.replace_rest(take_rest());
  return *this;
}

void TextStream::check_compression() {
  while (!is_drained_ && !input_.compression().empty()) {
    ahead_.clear();
    fill(block_bytes);
  }
}

void TextStream::fill(std::size_t bytes) {
  ahead_.reserve(bytes + 1);
  // Under a sanitizer each byte of room takes time, which would make small files slow to fuzz.
  const std::size_t step = input_.is_plain() ? input_.size().value_or(bytes) + 1024 : block_bytes;
  while (ahead_.size() < bytes && !is_drained_) {
    const std::size_t start = ahead_.size();
    ahead_.resize(std::min(bytes, start + step));
    const std::size_t added = input_.read(std::span(ahead_).subspan(start), for_each_);
    is_drained_ = start + added < ahead_.size();
    ahead_.resize(start + added);
    if (!input_.compression().empty()) check_unpacked(as_text(ahead_).substr(start));
  }
}

void TextStream::check_unpacked(std::string_view added) {
  const auto too_large = [&](const std::string& cause) {
    is_drained_ = true;
    return InputError(input_.name(), 0, cause, InputError::Kind::too_large);
  };
  unpacked_bytes_ += added.size();
  if (unpacked_bytes_ > free_bytes + (max_ratio * input_.bytes_read())) {
    throw too_large(fmt::format(
        "unpacks to more than {} times its size, which is the limit past {} MiB; unpack it with {} -d first",
        max_ratio, free_bytes >> 20U, input_.compression()));
  }
  // An overlong label shows long before the text ends. UTF-32 takes four bytes for a letter.
  unbroken_bytes_ = added.find_first_of("\n\r\t ,;|.\"<") != nowhere ? 0 : unbroken_bytes_ + added.size();
  if (unbroken_bytes_ > 4 * max_label_bytes) {
    throw too_large(
        fmt::format("unpacks to a label of over {} bytes, and the limit is {}; check that it is a context",
                    4 * max_label_bytes, max_label_bytes));
  }
}

/// Gives all bytes that are left. The caller must then replace the input.
std::string TextStream::take_rest() {
  std::string bytes;
  if (input_.is_plain()) bytes.reserve(input_.size().value_or(0));
  for (; !is_drained_ || !ahead_.empty(); fill(block_bytes)) {
    bytes += as_text(ahead_);
    ahead_.clear();
  }
  is_drained_ = false;
  return bytes;
}

// A block ends with the first line that makes it large enough.
std::vector<TextStream::Block> TextStream::cut_blocks(std::size_t count) {
  std::vector<Block> blocks;
  std::string_view rest;
  for (std::size_t bytes = (count + 1) * block_bytes; blocks.empty() && (!is_drained_ || !ahead_.empty());
       bytes = 2 * ahead_.size()) {
    fill(bytes);
    if (is_drained_ && !ahead_.empty() && ahead_.back() != '\n') ahead_.push_back('\n');
    for (rest = as_text(ahead_); !rest.empty(); rest.remove_prefix(blocks.back().text.size())) {
      const auto* const end = std::find_if(rest.begin() + std::min(block_bytes, rest.size() - 1),
                                           rest.end() - 1, [](char c) { return c == '\n' || c == '\r'; });
      auto last = static_cast<std::size_t>(end - rest.begin());
      if (last + 1 == rest.size() && !is_drained_) break;
      last += rest.substr(last).starts_with("\r\n") ? 1 : 0;
      blocks.push_back({rest.substr(0, last + 1)});
    }
  }
  current_.swap(ahead_);
  ahead_.assign(rest.begin(), rest.end());
  return blocks;
}

// The fault of a block waits until the lines above it have been read, which may have an earlier one.
void TextStream::clean(std::vector<Block>& blocks) {
  for_each_(blocks.size(), [&](std::size_t k) {
    std::string_view& text = blocks[k].text;
    if (!is_text(text)) return;
    text = text.substr(
        0, unify_line_ends(std::span(current_).subspan(text.data() - current_.data(), text.size())));
    blocks[k].lines = count_lines(text);
  });
  const auto faulty = std::ranges::find(blocks, 0, &Block::lines);
  if (faulty != blocks.end()) faulty_block_ = faulty->text;
  blocks.erase(faulty, blocks.end());
  for (const Block& block : blocks) lines_ += block.lines;
}

void TextStream::refuse(std::string_view bytes) const {
  const std::size_t at = std::min(bytes.find('\0'), find_invalid_utf8(bytes).value_or(nowhere));
  const std::size_t line = lines_ + line_at(bytes, at);
  if (bytes[at] == '\0')
    throw malformed(input_.name(), line,
                    "has a NUL byte, which no text has; for UTF-16 with no byte-order mark, pass "
                    "`encoding=UTF-16LE` or `encoding=UTF-16BE`");
  throw malformed(input_.name(), line,
                  "{} is not UTF-8, so name the file's encoding\n"
                  "  for Western European text from Windows, pass `encoding=windows-1252`\n"
                  "  others are windows-1250 (Central European), windows-1251 (Cyrillic), shift_jis and gbk",
                  quote(word_at(bytes, at)));
}

}  // namespace polyad
