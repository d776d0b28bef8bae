#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "formats/source/source.hpp"
#include "support/text.hpp"

namespace polyad::inline formats::inline source {

/// A place between two lines of a source. Copy it to look ahead.
class LineReader {
 public:
  explicit LineReader(const Source& source) : source_(&source), rest_(source.text()) {}

  /// Without its line end.
  std::optional<std::string_view> next() {
    if (rest_.empty()) return std::nullopt;
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(line.size() + 1);
    source_->terminator().poll(++number_);
    return line;
  }

  /// The next line that is not blank, trimmed.
  std::optional<std::string_view> next_filled() {
    while (const auto line = next()) {
      if (!trim(*line).empty()) return trim(*line);
    }
    return std::nullopt;
  }

  /// The same, passing over the lines that begin with `#` too.
  std::optional<std::string_view> next_statement() {
    auto line = next_filled();
    while (line && line->starts_with('#')) line = next_filled();
    return line;
  }

  /// Passes all lines up to this number.
  void skip_to(std::size_t number) {
    while (number_ < number && next()) continue;
  }

  /// Of the line last returned, from 1.
  [[nodiscard]] std::size_t number() const { return number_; }
  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] const Source& source() const { return *source_; }

  // These blame the line last returned.
  [[noreturn]] void fail(std::string_view message,
                         InputError::Kind kind = InputError::Kind::malformed) const {
    source_->fail(number_, message, kind);
  }
  [[nodiscard]] std::string_view checked(std::string_view label) const {
    return source_->checked(label, number_);
  }

 private:
  const Source* source_;
  std::string_view rest_;
  std::size_t number_ = 0;
};

/// The first line of a source that is not blank, trimmed. There always is one.
inline std::string_view opening_of(const Source& source) {
  return LineReader(source).next_filled().value_or("");
}

}  // namespace polyad::inline formats::inline source
