#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include <polyad/error.hpp>
#include <polyad/read.hpp>

#include "read/source/text_stream.hpp"
#include "read/source/workbook.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace polyad {

/// An input, and the start of its text: valid UTF-8 with no byte-order mark, in which every line ends in one
/// LF.
class Source {
 public:
  using Kind = InputError::Kind;

  /// Reads up to the first word at least. Throws InputError if the bytes are no text, or nothing but white
  /// space. The text of a workbook is one of its sheets, as CSV.
  Source(InputStream input, const ReadOptions& options, ForEach for_each);
  /// Makes a source with no text, for a table that is in memory already.
  Source(std::string name, ForEach for_each) : name_(std::move(name)), for_each_(std::move(for_each)) {}
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  ~Source() = default;

  /// Doubles the text, and returns false if it was whole. This and `read_all` invalidate all views of the
  /// text.
  bool read_more();
  void read_all();

  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] bool is_whole() const { return !rest_ || rest_->is_over(); }
  /// The stream of the lines that follow the text. A binary context has none.
  [[nodiscard]] TextStream& rest() const { return *rest_; }
  /// Whether a test holds for the text, and for each block of lines that is still to come.
  [[nodiscard]] bool holds_throughout(FunctionRef<bool(std::string_view)> test) const;
  /// A binary context has no text, but this plain input, which stands at its first byte.
  [[nodiscard]] const std::optional<InputStream>& binary() const { return binary_; }

  /// The sheet of a workbook, without its text. It has no names for any other input.
  [[nodiscard]] const Sheet& sheet() const { return sheet_; }

  [[nodiscard]] const std::string& name() const { return name_; }
  /// The extension of the name: in lower case, with its dot, and without that of a compression.
  [[nodiscard]] std::string extension() const;
  /// The loop for all work on the input.
  [[nodiscard]] const ForEach& for_each() const { return for_each_; }
  [[nodiscard]] const Call& call() const { return for_each_.call(); }

  [[nodiscard]] std::size_t line_at(std::size_t offset) const { return polyad::line_at(text_, offset); }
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
  std::string name_;
  ForEach for_each_;
  std::string text_;
  std::unique_ptr<TextStream> rest_;
  std::optional<InputStream> binary_;
  Sheet sheet_;
};

}  // namespace polyad
