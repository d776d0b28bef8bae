#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "read/source/source.hpp"
#include "support/text.hpp"

namespace polyad {

/// A place between two lines of a source. Copy it to look ahead.
class LineReader {
 public:
  explicit LineReader(const Source& source) : source_(&source), rest_(source.text()) {}
  /// Reads other lines of the source, which follow the line with this number.
  LineReader(const Source& source, std::string_view lines, std::size_t number)
      : source_(&source), rest_(lines), number_(number) {}

  /// The next line, without its line end.
  std::optional<std::string_view> next() {
    if (rest_.empty()) return std::nullopt;
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    // The call is checked by the bytes that pass, since lines may be very long.
    if (rest_.size() % TextStream::block_bytes <= line.size()) [[unlikely]]
      source_->call().check();
    rest_.remove_prefix(line.size() + 1);
    ++number_;
    return line;
  }

  /// The next line that is not blank, trimmed.
  std::optional<std::string_view> next_filled() {
    while (const auto line = next()) {
      if (!trim(*line).empty()) return trim(*line);
    }
    return std::nullopt;
  }

  /// The next line that is not blank and does not begin with `#`, trimmed.
  std::optional<std::string_view> next_statement() {
    auto line = next_filled();
    while (line && line->starts_with('#')) line = next_filled();
    return line;
  }

  /// Passes all lines up to this number.
  void skip_to(std::size_t number) {
    while (number_ < number && next()) continue;
  }

  /// The number of the line last returned, from 1.
  [[nodiscard]] std::size_t number() const { return number_; }
  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] const Source& source() const { return *source_; }

  // The errors of the next two functions name the line last returned.
  template <Source::Kind Cause = Source::Kind::malformed, class... Values>
  [[noreturn]] void fail(fmt::format_string<Values...> message, Values&&... values) const {
    source_->fail<Cause>(number_, message, std::forward<Values>(values)...);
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

/// The lines of a cross table that begins with its numbers of objects and attributes, as cxt and slf do.
class CountedLineReader : public LineReader {
 public:
  static constexpr std::string_view check_sizes = "check the two numbers at the top of the file";

  using LineReader::LineReader;

  /// The next line, trimmed.
  std::string_view expect(std::string_view what) {
    const auto line = next();
    if (!line) fail("the file ends before {}; is it cut short? If not, {}", what, check_sizes);
    return trim(*line);
  }

  std::size_t expect_size(std::string_view what) {
    const std::string_view line = expect(what);
    const auto size = parse_whole_number(line);
    if (!size) fail("has {} where {} belongs; write it in digits", quote(line), what);
    if (*size > max_elements)
      fail<Source::Kind::too_large>("{} is {}; the limit is {}", what, *size, max_elements);
    return *size;
  }

  /// Reads so many names. It takes no memory for a count that the file only claims.
  std::vector<std::string> expect_names(std::size_t count, std::string_view kind) {
    const std::string what = fmt::format("the last {}'s name", kind);
    std::vector<std::string> names;
    while (names.size() < count) names.emplace_back(checked(expect(what)));
    return names;
  }

  void expect_end(std::size_t rows) {
    if (next_filled()) fail("is past the last of {}; {}", counted(rows, "row"), check_sizes);
  }
};

}  // namespace polyad
