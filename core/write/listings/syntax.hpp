#pragma once

#include <string>
#include <string_view>

#include <fmt/ranges.h>

#include <polyad/write.hpp>

#include "support/escape.hpp"

namespace polyad {

/// A label as a result format writes it. Throws InputError if the format cannot hold it.
std::string escape(const std::string& label, ResultFormat format);

/// A set of elements in the form `{a, b, c, +9 more}`. The function `escaped` turns each of the first `shown`
/// labels into its text.
inline std::string abridged(const Dimension& dimension, std::span<const Id> ids, std::size_t shown,
                            const auto& escaped) {
  std::vector<std::string> labels;
  for (const Id id : ids.first(std::min(shown, ids.size()))) labels.push_back(escaped(dimension.label(id)));
  if (shown < ids.size()) labels.push_back(fmt::format("+{} more", ids.size() - shown));
  return fmt::format("{{{}}}", fmt::join(labels, ", "));
}

/// What stands around the labels on a result's line.
struct Punctuation {
  /// The text before the first label.
  std::string_view open;
  /// The text between two labels of a component.
  std::string_view separator;
  /// The text between two components.
  std::string_view between;
  /// The text after the last label. An extra field would follow it, before `line_end`.
  std::string_view close;
  std::string_view line_end = "\n";
  /// The text that stands for an empty component.
  std::string_view empty_set{};
  /// Whether a star follows each element that the concept introduces.
  bool stars = false;
  /// If set, the introduced elements follow as lists of their own, after this text.
  std::string_view before_introduced{};
};

constexpr Punctuation punctuation_of(ResultFormat format) {
  if (format == ResultFormat::text)
    return {.open = "{", .separator = ", ", .between = "} × {", .close = "}", .stars = true};
  if (format == ResultFormat::peeler)
    return {.open = "", .separator = ",", .between = " ", .close = "", .empty_set = peeler_empty_set};
  return {.open = R"({"concept":[[)",
          .separator = ",",
          .between = "],[",
          .close = "]]",
          .line_end = "}\n",
          .before_introduced = R"(]],"introduces":[[)"};
}

}  // namespace polyad
