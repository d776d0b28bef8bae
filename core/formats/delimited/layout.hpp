#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "formats/source/line_reader.hpp"

namespace polyad::inline formats::inline delimited {

/// How the first rows of a source look when split by one delimiter.
struct Layout {
  char delimiter = ',';
  /// The number of cells that most rows have.
  std::size_t width = 0;
  /// The share of the rows that have that many, two or more of them filled.
  double agreement = 0;
  /// The share of the rows with two or more filled cells, however many they have.
  double split = 0;
  /// Whether the first row shows the delimiter beyond doubt: it is all in quotes, or begins with it.
  bool evident = false;
  /// For each column, whether any row has something in it.
  std::vector<bool> filled{};
};

Layout layout_with(const LineReader& start, char delimiter);

struct LayoutGuess {
  Layout layout;
  /// Another delimiter that would also make sense of the file.
  std::optional<char> rival{};
};

LayoutGuess guess_layout(const LineReader& start);

/// "commas", "tabs" and so on.
std::string delimiter_name(char delimiter);

}  // namespace polyad::inline formats::inline delimited
