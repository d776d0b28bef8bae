#include "formats/source/source.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>
#include <utility>

#include <fmt/format.h>

#include <polyad/error.hpp>

#include "formats/source/encoding.hpp"
#include "formats/source/foreign.hpp"
#include "io/compression.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad::inline formats::inline source {
namespace {

[[noreturn]] void cannot_read(const std::string& name) {
  const std::string cause = std::generic_category().message(errno);
  throw InputError(
      fmt::format("{}: cannot be read: {}; name a file, or - for standard input", printable(name), cause));
}

/// Whether the first bytes already rule out a text, so that there is no need to read on, perhaps for ever.
bool is_no_text(std::string_view head, const std::string& encoding) {
  if (compression_by_signature(head) != Compression::none || wide_encoding_of(head)) return false;
  // Not even UTF-32 has eight zeros in a row.
  return head.find(std::string(encoding.empty() ? 1 : 8, '\0')) != std::string_view::npos;
}

std::string read_all(std::FILE* stream, std::size_t expected_size, const std::string& name,
                     const std::string& encoding) {
  constexpr std::size_t first_block = std::size_t{1} << 16U;
  std::string bytes;
  const auto read_up_to = [&](std::size_t size) {
    const std::size_t start = bytes.size();
    bytes.resize(size);
    bytes.resize(start + std::fread(&bytes[start], 1, size - start, stream));
    if (std::ferror(stream) != 0) cannot_read(name);
  };
  read_up_to(first_block);
  if (is_no_text(bytes, encoding)) return bytes;
  // One byte more than expected lets the read meet the end, and leaves room for a last line end.
  while (std::feof(stream) == 0)
    read_up_to(bytes.size() <= expected_size ? expected_size + 1 : 2 * bytes.size());
  return bytes;
}

/// The cell or the word that has this byte.
std::string_view word_at(std::string_view text, std::size_t offset) {
  constexpr std::string_view ends = " \t\r\n,;|\"<>";
  const std::size_t start = text.find_last_of(ends, offset) + 1;
  return text.substr(start, text.find_first_of(ends, offset) - start);
}

}  // namespace

Source::Source(std::string bytes, std::string name, const std::string& encoding)
    : text_(std::move(bytes)), name_(std::move(name)) {
  unpack_text();
  // A label may begin as such a file does.
  const auto foreign = foreign_binary(text_);
  if (foreign && (text_.find('\0') != std::string::npos || find_invalid_utf8(text_))) fail(0, *foreign);
  encoding.empty() ? guess_encoding() : decode_from(encoding);
  if (text_.starts_with(utf8_byte_order_mark)) text_.erase(0, utf8_byte_order_mark.size());
  refuse_zeros();
  unify_line_ends();
  if (text_.find_first_not_of(" \t\n") == std::string::npos)
    fail(0, "is empty; a context needs at least one tuple, such as a,b,c");
}

Source Source::open(const std::filesystem::path& file, const std::string& encoding) {
  if (file == "-") {
    const std::string name = "standard input";
    return {read_all(stdin, 0, name, encoding), name, encoding};
  }
  const auto close = [](std::FILE* stream) { static_cast<void>(std::fclose(stream)); };
  const std::unique_ptr<std::FILE, decltype(close)> stream(std::fopen(file.c_str(), "rb"), close);
  if (!stream) cannot_read(file.string());
  std::error_code unknown_size;
  const std::uintmax_t size = std::filesystem::file_size(file, unknown_size);
  return {read_all(stream.get(), unknown_size ? 0 : size, file.string(), encoding), file.string(), encoding};
}

std::string Source::extension() const { return inner_extension(name_); }

std::size_t Source::line_at(std::size_t offset) const {
  std::size_t line = 1;
  for (std::size_t at = 0; at < offset && at + 1 < text_.size(); ++at)
    line += text_[at] == '\n' || (text_[at] == '\r' && text_[at + 1] != '\n');
  return line;
}

std::string Source::locate(std::size_t line, std::string_view message) const {
  return fmt::format("{}{}: {}", printable(name_), line > 0 ? fmt::format(":{}", line) : "", message);
}

void Source::fail(std::size_t line, std::string_view message) const {
  throw InputError(locate(line, message));
}

void Source::refuse_label(std::string_view label, std::size_t line) const {
  fail(line, fmt::format("the label {} has {} bytes, and the limit is {}; check its quotes and delimiters",
                         quote(label), label.size(), max_label_bytes));
}

void Source::unpack_text() {
  const Compression compression = compression_by_signature(text_);
  if (compression == Compression::none) return;
  try {
    text_ = unpack(text_, compression);
  } catch (const InputError& error) {
    fail(0, error.what());
  }
  constexpr std::size_t tar_signature = 257;
  if (text_.size() > tar_signature && text_.compare(tar_signature, 5, "ustar") == 0 && text_[99] == '\0')
    fail(0, "is a tar archive; unpack it, and name the file inside");
}

void Source::guess_encoding() {
  if (const auto wide = wide_encoding_of(text_)) {
    decode_from(guessed_encoding_ = *wide);
    return;
  }
  const auto invalid = find_invalid_utf8(text_);
  if (!invalid) return;
  refuse_zeros();
  const auto declared = xml_encoding_of(text_);
  if (declared && to_lower(*declared) != "utf-8") {
    decode_from(guessed_encoding_ = *declared);
    return;
  }
  if (has_utf8_sequence(text_)) {
    fail(line_at(*invalid), fmt::format("{} is not UTF-8, though other bytes could be; mend it, or name "
                                        "the file's encoding with --encoding",
                                        quote(word_at(text_, *invalid))));
  }
  // All before that byte is ASCII, so it keeps its place.
  decode_from(guessed_encoding_ = "Windows-1252");
  encoding_warning_ = locate(
      line_at(*invalid),
      fmt::format("is not UTF-8, and is read as Windows-1252, which gives {}; pass --encoding to settle it",
                  quote(word_at(text_, *invalid))));
}

void Source::decode_from(const std::string& encoding) {
  auto decoded = decode(text_, encoding);
  if (!decoded)
    fail(0, fmt::format("the encoding {} is unknown; give --encoding one that 'iconv -l' lists",
                        quote(encoding)));
  text_ = std::move(decoded->text);
  // iconv lets some numbers through that are no characters.
  const auto invalid = find_invalid_utf8(text_);
  if (decoded->complete && !invalid) return;
  text_ += '?';
  fail(line_at(invalid.value_or(text_.size())),
       fmt::format("is not valid {}; name the file's encoding with --encoding", printable(encoding)));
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
