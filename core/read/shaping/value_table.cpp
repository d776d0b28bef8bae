#include "read/shaping/value_table.hpp"

namespace polyad {

Id ValueTable::intern(std::size_t column, std::string_view text) {
  const auto number = static_cast<Id>(column);
  return values.intern(scratch.assign(reinterpret_cast<const char*>(&number), sizeof number).append(text));
}

std::size_t ValueTable::line_of(Id value, std::span<const Id> cells) const {
  for (std::size_t at = 0; at < cells.size(); at += 2) {
    if (cells[at + 1] == value) return lines[cells[at]];
  }
  return 0;
}

// A text past the limit never finds room, so it is checked only here.
void ValueBlock::make_room(std::string_view text) {
  static_assert(TextStream::block_bytes < max_label_bytes);
  const std::size_t size = sizeof(Id) + block_.lines.source().checked(text, lines_.back()).size();
  room_ = block_.unescaped.emplace_back(std::max(size, TextStream::block_bytes), '\0');
}

BlockParser::Epilogue ValueBlock::hand_to(ValueTable& table) && {
  block_.objects = lines_.size();
  block_.tuples.resize(2 * block_.labels.size());
  starts_.push_back(block_.labels.size());
  for (Id row = 0; row < lines_.size(); ++row) {
    for (std::size_t k = starts_[row]; k < starts_[row + 1]; ++k) block_.tuples[2 * k] = row;
  }
  return [&table, lines = std::move(lines_)] {
    table.lines.insert(table.lines.end(), lines.begin(), lines.end());
  };
}

}  // namespace polyad
