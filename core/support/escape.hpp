// How labels are written so that they stay text.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <polyad/context.hpp>

#include "support/function_ref.hpp"

namespace polyad::inline support {

/// With its quotes, and with every character escaped that would steer a terminal.
std::string json_string(const std::string& label);

/// As the text of an element or an attribute. What XML cannot hold is spelled out, as in `\u0001`.
std::string xml_text(std::string_view label);

/// The labels of a dimension, each escaped once. Numbers need no escape, and are not stored.
class EscapedLabels {
 public:
  /// `number_quote` stands on both sides of a number.
  EscapedLabels(const Dimension& dimension, FunctionRef<std::string(const std::string&)> escape,
                std::string_view number_quote = "");

  void append(Id element, std::string& out) const;

 private:
  std::vector<std::string> labels_;
  std::optional<Dimension> numbers_;
  std::string_view number_quote_;
};

inline EscapedLabels json_labels(const Dimension& dimension) { return {dimension, &json_string, "\""}; }

}  // namespace polyad::inline support
