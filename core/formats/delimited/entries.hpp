#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formats/source/context_builder.hpp"

namespace polyad::inline formats::inline delimited {

/// Reads the cells inside a cross table, and notes those that could mean something else.
class Entries {
 public:
  /// With `above` they are numbers. Beside ticks, an x says no.
  Entries(std::optional<double> above, bool has_ticks) : above_(above), has_ticks_(has_ticks) {}

  /// Whether it is a cross. Nothing if it is no entry.
  std::optional<bool> read(std::string_view cell, std::size_t line);
  /// For such a cell, as in "which is no number".
  [[nodiscard]] std::string_view why_not(std::string_view cell) const;

  /// Whether a cell that is filled has said no.
  [[nodiscard]] bool spell_no() const { return spell_no_; }
  void tell(const Source& source, ContextBuilder& builder) const;

 private:
  void note_marks(std::string_view number, double threshold, std::size_t line);

  std::optional<double> above_;
  bool has_ticks_;
  bool spell_no_ = false;
  bool has_missing_ = false;
  bool has_decimal_comma_ = false;
  std::size_t thousands_line_ = 0;  // Of a number such as 1.200.
  std::string other_cross_;         // The first that is no x.
  std::size_t x_line_ = 0;
  std::size_t blank_line_ = 0;
};

}  // namespace polyad::inline formats::inline delimited
