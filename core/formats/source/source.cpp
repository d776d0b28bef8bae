#include "formats/source/source.hpp"

#include <algorithm>

#include <polyad/output_file.hpp>

#include "support/unicode.hpp"

namespace polyad::inline formats::inline source {
namespace {

/// Text may unpack to this many bytes, and so many more for each packed one.
constexpr std::size_t free_unpacked_bytes = std::size_t{64} << 20U;
constexpr std::size_t max_packing_ratio = 250;

/// Whether the first bytes already rule out a text, so that there is no need to read on, perhaps for ever.
bool is_no_text(std::string_view head, const std::string& encoding) {
  // Not even UTF-32 has eight zeros in a row.
  if (head.find(std::string(encoding.empty() ? 1 : 8, '\0')) == std::string_view::npos) return false;
  const std::string guess = guess_encoding(head).name;
  return !guess.starts_with("UTF-16") && !guess.starts_with("UTF-32");
}

/// The cell or the word that has this byte.
std::string_view word_at(std::string_view text, std::size_t offset) {
  constexpr std::string_view ends = " \t\r\n,;|\"<>";
  const std::size_t start = text.find_last_of(ends, offset) + 1;
  return text.substr(start, text.find_first_of(ends, offset) - start);
}

}  // namespace

Source::Source(InputStream&& input, const std::string& encoding, const Terminator& terminator)
    : name_(input.name()), terminator_(terminator) {
  read_all(input, encoding);
  // A label may begin as such a file does.
  const auto foreign = foreign_binary(text_);
  if (foreign && (text_.find('\0') != std::string::npos || find_invalid_utf8(text_))) fail(0, "{}", *foreign);
  if (is_no_text(text_, encoding)) refuse_zeros();

  decode_text(encoding);
  if (text_.starts_with(utf8_byte_order_mark)) text_.erase(0, utf8_byte_order_mark.size());
  refuse_zeros();
  unify_line_ends();
  if (text_.find_first_not_of(" \t\n") == std::string::npos)
    fail(0, "is empty; a context needs at least one tuple, such as a,b,c");
}

std::string Source::extension() const { return format_extension(name_); }

void Source::refuse_label(std::string_view label, std::size_t line) const {
  fail<Source::Kind::too_large>(
      line, "the label {} has {} bytes, and the limit is {}; check its quotes and delimiters", quote(label),
      label.size(), max_label_bytes);
}

void Source::read_all(InputStream& input, const std::string& encoding) {
  if (input.append_to(text_) == 0 || is_no_text(text_, encoding)) return;
  text_.reserve(input.expected_size());
  std::size_t unbroken = 0;
  while (const std::size_t added = input.append_to(text_)) {
    if (input.compression().empty()) continue;
    if (text_.size() > free_unpacked_bytes + (max_packing_ratio * input.bytes_read())) {
      fail<Source::Kind::too_large>(
          0,
          "unpacks to more than {} times its size, which is the limit past {} MiB; unpack it "
          "with {} -d first",
          max_packing_ratio, free_unpacked_bytes >> 20U, input.compression());
    }
    // An overlong label shows long before the text ends. UTF-32 takes four bytes for a letter.
    const bool has_break = text_.find_first_of("\n\r\t ,;|.\"<", text_.size() - added) != std::string::npos;
    unbroken = has_break ? 0 : unbroken + added;
    if (unbroken > 4 * max_label_bytes)
      fail<Source::Kind::too_large>(
          0, "unpacks to a label of over {} bytes, and the limit is {}; check that it is a context", unbroken,
          max_label_bytes);
  }
}

void Source::decode_text(const std::string& encoding) {
  const auto [name, is_sure] = encoding.empty() ? guess_encoding(text_) : Encoding{encoding};
  // All before the first such byte is ASCII, so it keeps its place.
  const std::size_t doubt = is_sure ? 0 : find_invalid_utf8(text_).value_or(0);
  if (name != "UTF-8") text_ = decode(text_, name, name_);
  if (name != "UTF-8" && encoding.empty()) guessed_encoding_ = name;

  // A converter lets some numbers through that are no characters.
  if (const auto invalid = find_invalid_utf8(text_))
    fail(line_at(*invalid), "{} is not valid {}; mend it, or name the file's encoding with `encoding`",
         quote(word_at(text_, *invalid)), printable(name));
  if (is_sure) return;
  encoding_warning_ =
      locate(line_at(doubt),
             fmt::format("is not UTF-8, and is read as {}, which gives {}; pass `encoding` to settle it",
                         name, quote(word_at(text_, doubt))));
}

void Source::refuse_zeros() const {
  if (const std::size_t zero = text_.find('\0'); zero != std::string::npos)
    fail(line_at(zero), "has a NUL byte, so this is no text; save the context as a text file");
}

void Source::unify_line_ends() {
  std::size_t end = std::min(text_.find('\r'), text_.size());
  for (std::size_t at = end; at < text_.size(); ++at) {
    if (text_[at] != '\r') {
      text_[end++] = text_[at];
    } else if (text_[at + 1] != '\n') {
      text_[end++] = '\n';
    }
  }
  text_.resize(end);
  if (!text_.ends_with('\n')) text_ += '\n';
}

}  // namespace polyad::inline formats::inline source
