#pragma once

#include <cstdint>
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

  CsvRows(const Context& context, bool raw_labels);

  void append(const Concept& found, std::uint64_t number, std::string& out) const;

 private:
  std::vector<std::string> names_;
  std::vector<EscapedLabels> labels_;
};

}  // namespace polyad
