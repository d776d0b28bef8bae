#include "formats/shaping/value_table.hpp"

namespace polyad::inline formats::inline shaping {

Id ValueTable::intern(std::size_t column, std::string_view text) {
  const auto number = static_cast<Id>(column);
  return values.intern(spelled.assign(reinterpret_cast<const char*>(&number), sizeof number).append(text));
}

std::size_t ValueTable::line_of(Id value, std::span<const Id> cells) const {
  for (std::size_t at = 0; at < cells.size(); at += 2) {
    if (cells[at + 1] == value) return lines[cells[at]];
  }
  return 0;
}

}  // namespace polyad::inline formats::inline shaping
