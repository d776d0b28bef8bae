#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <polyad/concept.hpp>

#include "support/escape.hpp"

namespace polyad {

/// Concepts in the long form of a data frame: one row for each element of each component.
class CsvRows {
 public:
  static constexpr std::string_view header = "concept,dimension,element,introduced\n";

  CsvRows(const Context& context, bool raw_labels) {
    const auto escape = [&](const std::string& label) { return as_cell(label, raw_labels); };
    for (const Dimension& dimension : context.dimensions()) {
      names_.push_back(escape(dimension.name()));
      labels_.emplace_back(dimension, escape);
    }
  }

  void append(const Concept& found, std::uint64_t number, std::string& out) const {
    std::string start = std::to_string(number) + ',';
    const std::size_t after_number = start.size();
    for (std::size_t j = 0; j < names_.size(); ++j) {
      start.erase(after_number).append(names_[j]) += ',';
      auto introduced = found.introduces[j].begin();
      for (const Id id : found.components[j]) {
        const bool is_introduced = introduced != found.introduces[j].end() && *introduced == id;
        introduced += is_introduced;
        out += start;
        labels_[j].append(id, out);
        out += is_introduced ? ",1\n" : ",0\n";
      }
    }
  }

 private:
  std::vector<std::string> names_;
  std::vector<EscapedLabels> labels_;
};

}  // namespace polyad
