#pragma once

#include <string>

#include "rules/attribute_table.hpp"
#include "support/escape.hpp"

namespace polyad {

/// Turns rules into lines. Threads may share it.
class RuleWriter {
 public:
  RuleWriter(const AttributeTable& table, RuleFormat format, bool has_exceptions);

  [[nodiscard]] std::string header() const;
  void append(const Rule& rule, std::string& out) const;

 private:
  void append_json(const Rule& rule, std::string& out) const;
  void append_attribute(Attribute attribute, std::string& out) const;
  /// The attributes as people read them. Tuples that make a box are written as one.
  [[nodiscard]] std::string set_of(const Attributes& attributes) const;
  [[nodiscard]] std::optional<std::string> as_box(const Attributes& attributes) const;

  const AttributeTable& table_;
  RuleFormat format_;
  /// The labels of each dimension of the attributes.
  std::vector<EscapedLabels> labels_;
  /// The labels of the objects, if exceptions are written.
  std::optional<EscapedLabels> objects_;
};

}  // namespace polyad
