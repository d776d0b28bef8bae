#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <polyad/error.hpp>
#include <polyad/read.hpp>

#include "io/input_stream.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace polyad::inline formats::inline source {

/// The text of an input: valid UTF-8 with no byte-order mark, in which every line ends in one LF.
class Source {
 public:
  using Kind = InputError::Kind;

  /// Reads and decodes all the bytes. Throws InputError if they are no text, or nothing but white space.
  Source(InputStream&& input, const std::string& encoding, const Terminator& terminator);

  [[nodiscard]] std::string_view text() const { return text_; }
  /// In lower case, with its dot, and without that of a compression.
  [[nodiscard]] std::string extension() const;
  /// For whatever goes through the text.
  [[nodiscard]] const Terminator& terminator() const { return terminator_; }

  /// Empty unless an encoding other than UTF-8 was found.
  [[nodiscard]] const std::string& guessed_encoding() const { return guessed_encoding_; }
  /// Empty unless that was a mere guess.
  [[nodiscard]] const std::string& encoding_warning() const { return encoding_warning_; }

  [[nodiscard]] std::size_t line_at(std::size_t offset) const { return support::line_at(text_, offset); }
  [[nodiscard]] std::string locate(std::size_t line, std::string_view message) const {
    return located(name_, line, message);
  }
  /// Throws InputError. Line 0 is the file as a whole.
  template <Kind Cause = Kind::malformed, class... Values>
  [[noreturn]] void fail(std::size_t line, fmt::format_string<Values...> message, Values&&... values) const {
    throw InputError(name_, line, fmt::format(message, std::forward<Values>(values)...), Cause);
  }

  /// The label itself, unless it is too long.
  [[nodiscard]] std::string_view checked(std::string_view label, std::size_t line) const {
    if (label.size() > max_label_bytes) refuse_label(label, line);
    return label;
  }
  [[noreturn]] void refuse_label(std::string_view label, std::size_t line) const;

 private:
  void read_all(InputStream& input, const std::string& encoding);
  void decode_text(const std::string& encoding);
  void refuse_zeros() const;
  void unify_line_ends();

  std::string text_;
  std::string name_;
  Terminator terminator_;
  std::string guessed_encoding_;
  std::string encoding_warning_;
};

struct Encoding {
  std::string name;
  /// False if nothing speaks for it, but that the bytes are no UTF-8.
  bool is_sure = true;
};

/// These rules are released, and no other is to be added: a file that they misread needs `encoding`. A
/// statistical detector would read some files otherwise.
Encoding guess_encoding(std::string_view bytes);

/// To UTF-8. Throws InputError, naming the file and the line.
std::string decode(const std::string& bytes, const std::string& encoding, const std::string& file);

// Kinds of file that polyad does not read. Each function gives the cause and the way out, as in "is a PDF;
// …".

/// For those that are no text.
std::optional<std::string> foreign_binary(std::string_view bytes);
/// For those that could pass for a list of tuples, and would then give a wrong result without an error.
std::optional<std::string> foreign_text(std::string_view text, std::string_view extension);

}  // namespace polyad::inline formats::inline source
