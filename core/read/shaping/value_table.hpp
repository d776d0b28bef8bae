#pragma once

#include <cstring>
#include <string>
#include <string_view>
#include <vector>

#include "read/source/tuple_blocks.hpp"

namespace polyad {

/// A many-valued context. Its cells are the tuples of a builder: pairs of a row and a value, row by row.
///
/// All columns share one table of values, in which each text follows the number of its column. So a table of
/// many columns costs no more than one of many rows.
struct ValueTable {
  enum class Type : std::uint8_t {
    /// The column is numeric if all its values are numbers.
    undeclared,
    /// `1` and `1.0` are one value.
    numeric,
    /// The column's values are those of `levels`, in that order.
    nominal,
    text,
  };
  struct Column {
    Type type = Type::undeclared;
    LabelTable levels{};
  };

  /// The name of each column, which may be empty.
  std::vector<std::string> names{};
  /// The declaration of each column. The list is empty if the file declares no types.
  std::vector<Column> declared{};
  LabelTable values{};
  /// The line of each row.
  std::vector<std::size_t> lines{};
  /// Scratch space for `intern`.
  std::string scratch{};

  Id intern(std::size_t column, std::string_view text);

  [[nodiscard]] Id column_of(Id value) const {
    Id column = 0;
    std::memcpy(&column, values.labels()[value].data(), sizeof column);
    return column;
  }
  [[nodiscard]] std::string_view text_of(Id value) const {
    return std::string_view(values.labels()[value]).substr(sizeof(Id));
  }
  /// Whether the value is empty or `?`. A reader has left out the other missing values, and all of them if
  /// its file declares types.
  [[nodiscard]] bool is_missing(Id value) const {
    return declared.empty() && (text_of(value).empty() || text_of(value) == "?");
  }
  [[nodiscard]] Type type_of(std::size_t column) const {
    return column < declared.size() ? declared[column].type : Type::undeclared;
  }
  /// The line of the first row that has the value.
  [[nodiscard]] std::size_t line_of(Id value, std::span<const Id> cells) const;
};

/// Takes the cells of a block of rows.
class ValueBlock {
 public:
  explicit ValueBlock(TupleBlock& block) : block_(block) { block.labels.reserve(block.size / 2); }

  void start_row(std::size_t line) {
    lines_.push_back(line);
    starts_.push_back(block_.labels.size());
  }

  [[gnu::always_inline]] void add(std::size_t column, std::string_view text) {
    const std::size_t size = sizeof(Id) + text.size();
    if (room_.size() < size) make_room(text);
    const auto number = static_cast<Id>(column);
    std::memcpy(room_.data(), &number, sizeof number);
    // A code of one letter is common, and not worth a call.
    if (text.size() == 1) {
      room_[sizeof number] = text.front();
    } else {
      std::ranges::copy(text, room_.data() + sizeof number);
    }
    block_.labels.emplace_back(room_.data(), size);
    room_ = room_.subspan(size);
  }

  /// Ends the block, and gives what its parser returns.
  BlockParser::Epilogue hand_to(ValueTable& table) &&;

 private:
  void make_room(std::string_view text);

  TupleBlock& block_;
  std::span<char> room_;
  /// The line of each row, and the place of its first label.
  std::vector<std::size_t> lines_;
  std::vector<std::size_t> starts_;
};

/// Conceptual scaling (Ganter and Wille): turns the cells into a context of objects and attributes, as the
/// options `key`, `bins`, `ordinal`, `above`, `columns`, `ignore` and `split` say.
void scale(const Source& source, const ReadOptions& options, ValueTable table, ContextBuilder& builder);

}  // namespace polyad
