#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formats/source/context_builder.hpp"

namespace polyad::inline formats::inline delimited {

/// Reads the cells inside a cross table, and notes those whose meaning depends on the others.
class Entries {
 public:
  /// With `above` they are numbers. Beside ticks, an x says no.
  Entries(std::optional<double> above, bool has_ticks) : above_(above), has_ticks_(has_ticks) {}

  /// Whether the cell is a cross. Nothing if it is no entry.
  std::optional<bool> read(std::string_view cell, std::size_t line);
  /// For such a cell, as in "which is no number".
  [[nodiscard]] std::string_view why_not(std::string_view cell) const;

  void operator+=(const Entries& later);
  /// Throws InputError if some cells could mean the opposite of what they were read as.
  void check(const Source& source, ContextBuilder& builder) const;

 private:
  std::optional<bool> read_number(std::string_view cell, double threshold, std::size_t line);

  std::optional<double> above_;
  bool has_ticks_;
  bool has_no_ = false;
  bool has_missing_ = false;
  bool has_decimal_comma_ = false;
  /// The first lines with a number such as 1.200 and with an x, and the first cross that is no x.
  std::size_t thousands_line_ = 0;
  std::size_t x_line_ = 0;
  std::string other_cross_;
};

}  // namespace polyad::inline formats::inline delimited
