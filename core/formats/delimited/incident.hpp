#pragma once

#include <algorithm>
#include <string_view>

#include "formats/source/context_builder.hpp"

namespace polyad::inline formats::inline delimited {

/// Something that happened to some rows, to be mentioned once.
struct Incident {
  std::size_t rows = 0;
  std::size_t first_line = 0;

  void operator+=(Incident other) {
    if (other.rows > 0) first_line = rows == 0 ? other.first_line : std::min(first_line, other.first_line);
    rows += other.rows;
  }
  void at(std::size_t line) { *this += {1, line}; }

  void mention(const Source& source, ContextBuilder& builder, std::string_view what,
               std::string_view way_out = "") const {
    if (rows > 0)
      builder.warn(source, first_line, "{} ({} in all, the first here){}", what, counted(rows, "row"),
                   way_out);
  }
};

}  // namespace polyad::inline formats::inline delimited
