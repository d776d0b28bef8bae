#pragma once

#include <string>
#include <string_view>

#include <fmt/ranges.h>

#include <polyad/write.hpp>

#include "support/escape.hpp"

namespace polyad {

inline constexpr std::string_view peeler_empty_set = "ø";

/// A label as a result format writes it. Throws InputError if the format cannot hold it.
std::string escape(const std::string& label, ResultFormat format);

/// As in `{a, b, c, +9 more}`, with the first `shown` labels as `spelling` gives them.
inline std::string abridged(const Dimension& dimension, std::span<const Id> ids, std::size_t shown,
                            const auto& spelling) {
  std::vector<std::string> labels;
  for (const Id id : ids.first(std::min(shown, ids.size()))) labels.push_back(spelling(dimension.label(id)));
  if (shown < ids.size()) labels.push_back(fmt::format("+{} more", ids.size() - shown));
  return fmt::format("{{{}}}", fmt::join(labels, ", "));
}

/// What stands around the labels on a result's line.
struct Punctuation {
  std::string_view open;
  std::string_view separator;  // Between labels.
  std::string_view between;    // Between components.
  std::string_view close;
  std::string_view empty_set{};
  bool stars = false;
  /// If set, the introduced elements follow as lists of their own, after this text.
  std::string_view before_introduced{};
};

constexpr Punctuation punctuation_of(ResultFormat format) {
  if (format == ResultFormat::text)
    return {.open = "{", .separator = ", ", .between = "} × {", .close = "}\n", .stars = true};
  if (format == ResultFormat::peeler)
    return {.open = "", .separator = ",", .between = " ", .close = "\n", .empty_set = peeler_empty_set};
  return {.open = R"({"concept":[[)",
          .separator = ",",
          .between = "],[",
          .close = "]]}\n",
          .before_introduced = R"(]],"introduces":[[)"};
}

}  // namespace polyad
