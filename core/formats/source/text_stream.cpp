#include "formats/source/text_stream.hpp"

#include <algorithm>
#include <utility>

#include <polyad/read.hpp>

#include "formats/source/encoding.hpp"
#include "formats/source/foreign.hpp"
#include "support/error.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad::inline formats::inline source {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// Whether the first bytes already rule out a text, so that there is no need to read on, perhaps for ever.
bool is_no_text(std::string_view head, const std::string& encoding) {
  // Not even UTF-32 has eight zeros in a row.
  if (head.find(std::string(encoding.empty() ? 1 : 8, '\0')) == nowhere) return false;
  const std::string guess = guess_encoding(head).name;
  return !guess.starts_with("UTF-16") && !guess.starts_with("UTF-32");
}

/// The cell or the word that has this byte.
std::string_view word_at(std::string_view text, std::size_t offset) {
  constexpr std::string_view ends = " \t\r\n,;|\"<>";
  const std::size_t start = text.find_last_of(ends, offset) + 1;
  return text.substr(start, text.find_first_of(ends, offset) - start);
}

/// Returns the size that is left.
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

}  // namespace

TextStream::TextStream(InputStream input, std::string_view head, std::string encoding,
                       const ForEach& for_each)
    : input_(std::move(input)), encoding_(std::move(encoding)), for_each_(for_each) {
  // An XML file may name its encoding.
  needs_conversion_ = (!encoding_.empty() && encoding_ != "UTF-8") || head.find('\0') != nowhere ||
                      head.starts_with("<?xml") || foreign_binary(head);
  is_drained_ = is_no_text(head, encoding_);
  if (!needs_conversion_ && head.starts_with(utf8_byte_order_mark)) {
    head.remove_prefix(utf8_byte_order_mark.size());
    encoding_ = "UTF-8";
  }
  ahead_.assign(head.begin(), head.end());
}

std::vector<TextStream::Block> TextStream::next(std::size_t count) {
  std::vector<Block> blocks;
  while (blocks.empty() && !is_over()) {
    if (needs_conversion_) convert_rest();
    blocks = cut_blocks(count);
    clean(blocks);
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
  if (!input_.is_plain()) input_.replace_rest(take_rest());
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

/// The input is to be replaced then.
std::string TextStream::take_rest() {
  std::string bytes;
  if (input_.is_plain()) bytes.reserve(input_.size().value_or(0));
  for (; !is_over(); fill(block_bytes)) {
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
  for (std::size_t bytes = (count + 1) * block_bytes; blocks.empty() && !is_over();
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

// The first block that is not UTF-8 goes back into the stream, with all that follow it.
void TextStream::clean(std::vector<Block>& blocks) {
  enum class Kind : std::uint8_t { ascii, utf8, other };
  std::vector<Kind> kinds(blocks.size(), Kind::other);
  for_each_(blocks.size(), [&](std::size_t k) {
    std::string_view& text = blocks[k].text;
    const bool is_ascii = all_ascii(text);
    if (text.find('\0') != nowhere || (!is_ascii && find_invalid_utf8(text))) return;
    kinds[k] = is_ascii ? Kind::ascii : Kind::utf8;
    text = text.substr(
        0, unify_line_ends(std::span(current_).subspan(text.data() - current_.data(), text.size())));
    blocks[k].lines = count_lines(text);
  });
  std::size_t sound = 0;
  for (; sound < blocks.size() && kinds[sound] != Kind::other; ++sound) {
    lines_ += blocks[sound].lines;
    if (kinds[sound] == Kind::utf8) encoding_ = "UTF-8";
  }
  std::string others;
  for (const Block& block : std::span(blocks).subspan(sound)) others += block.text;
  ahead_.insert(ahead_.begin(), others.begin(), others.end());
  needs_conversion_ = sound < blocks.size();
  blocks.resize(sound);
}

void TextStream::convert_rest() {
  const std::string& file = input_.name();
  std::string text = take_rest();
  // A label may begin as such a file does.
  const auto foreign = lines_ == 0 ? foreign_binary(text) : std::nullopt;
  if (foreign && (text.find('\0') != nowhere || find_invalid_utf8(text)))
    throw malformed(file, 0, "{}", *foreign);
  if (lines_ > 0 || is_no_text(text, encoding_)) refuse_zeros(text);

  const auto [name, is_sure] = encoding_.empty() ? guess_encoding(text) : Encoding{encoding_};
  // All before the first such byte is ASCII, so it keeps its place.
  const std::size_t doubt = is_sure ? 0 : find_invalid_utf8(text).value_or(0);
  if (name != "UTF-8") text = decode(text, name, file, lines_);
  if (name != "UTF-8" && encoding_.empty()) guessed_encoding_ = name;
  // A converter lets some numbers through that are no characters.
  if (const auto invalid = find_invalid_utf8(text)) {
    throw malformed(file, lines_ + line_at(text, *invalid),
                    "{} is not valid {}; mend it, or name the file's encoding with `encoding`",
                    quote(word_at(text, *invalid)), printable(name));
  }
  if (!is_sure) {
    encoding_warning_ =
        located(file, lines_ + line_at(text, doubt),
                fmt::format("is not UTF-8, and is read as {}, which gives {}; pass `encoding` to settle it",
                            name, quote(word_at(text, doubt))));
  }
  if (lines_ == 0 && text.starts_with(utf8_byte_order_mark)) text.erase(0, utf8_byte_order_mark.size());
  refuse_zeros(text);
  input_.replace_rest(std::move(text));
  needs_conversion_ = false;
}

void TextStream::refuse_zeros(std::string_view text) const {
  if (const std::size_t zero = text.find('\0'); zero != nowhere) {
    throw malformed(input_.name(), lines_ + line_at(text, zero),
                    "has a NUL byte, so this is no text; save the context as a text file");
  }
}

}  // namespace polyad::inline formats::inline source
