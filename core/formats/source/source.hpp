#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include <polyad/read.hpp>

namespace polyad::inline formats::inline source {

/// The text of an input: valid UTF-8 with no byte-order mark, in which every line ends in one LF.
class Source {
 public:
  /// Unpacks and decodes the bytes. Throws InputError if they are no text, or nothing but white space.
  Source(std::string bytes, std::string name, const std::string& encoding = {});

  /// "-" is standard input.
  static Source open(const std::filesystem::path& file, const std::string& encoding);

  [[nodiscard]] std::string_view text() const { return text_; }
  /// In lower case, with its dot, and without that of a compression.
  [[nodiscard]] std::string extension() const;
  /// Empty unless an encoding other than UTF-8 was found.
  [[nodiscard]] const std::string& guessed_encoding() const { return guessed_encoding_; }
  /// Empty unless that was a mere guess.
  [[nodiscard]] const std::string& encoding_warning() const { return encoding_warning_; }

  /// From 1. It takes a pass over the text.
  [[nodiscard]] std::size_t line_at(std::size_t offset) const;
  /// The message with its place in front. Line 0 is the file as a whole.
  [[nodiscard]] std::string locate(std::size_t line, std::string_view message) const;
  /// Throws it as an InputError.
  [[noreturn]] void fail(std::size_t line, std::string_view message) const;

  /// The label itself, unless it is too long.
  [[nodiscard]] std::string_view checked(std::string_view label, std::size_t line) const {
    if (label.size() > max_label_bytes) refuse_label(label, line);
    return label;
  }
  [[noreturn]] void refuse_label(std::string_view label, std::size_t line) const;

 private:
  void unpack_text();
  void guess_encoding();
  void decode_from(const std::string& encoding);
  void refuse_zeros() const;
  void unify_line_ends();

  std::string text_;
  std::string name_;
  std::string guessed_encoding_;
  std::string encoding_warning_;
};

}  // namespace polyad::inline formats::inline source
