#pragma once

#include <polyad/rules.hpp>

#include "rules/flat_context.hpp"
#include "rules/long_rows.hpp"
#include "support/sparse_bits.hpp"

namespace polyad {

/// Some objects, and how many they are.
struct Extent {
  SparseBits objects{};
  std::uint32_t support = 0;
};

/// A flattened context, by rows and by columns. A column is a bitset without its empty words, so dense data
/// is read a word at a time, and sparse data takes no matrix.
class AttributeTable {
 public:
  /// Throws InputError if the flattening does not fit the context.
  AttributeTable(const Context& context, const Flattening& flattening, const ForEach& for_each);

  [[nodiscard]] const Context& context() const { return context_; }
  [[nodiscard]] const Dimension& objects() const { return context_.dimension(objects_); }
  [[nodiscard]] std::span<const std::size_t> attribute_dimensions() const { return dimensions_; }
  [[nodiscard]] std::uint64_t attribute_count() const { return attribute_count_; }
  [[nodiscard]] Ids elements_of(Attribute attribute) const;

  /// The number of attributes that some object has.
  [[nodiscard]] Rank rank_count() const { return static_cast<Rank>(columns_.size()); }
  /// The first rank that has at least so many objects.
  [[nodiscard]] Rank first_with(std::uint64_t support) const;
  /// All ranks, in the order of their attributes.
  [[nodiscard]] const Ranks& by_attribute() const { return by_attribute_; }
  [[nodiscard]] std::optional<Rank> rank_of(Attribute attribute) const;
  /// The attributes with these ranks, in ascending order.
  [[nodiscard]] Attributes attributes_at(std::span<const Rank> ranks) const;

  /// The ranks that an object has, in ascending order.
  [[nodiscard]] std::span<const Rank> row(Id object) const { return rows_[object]; }
  [[nodiscard]] const LongRows& long_rows() const { return long_rows_; }
  /// The usual number of steps that it takes to read the rows of so many objects.
  [[nodiscard]] std::uint64_t cost_of_rows(std::uint64_t objects) const { return objects * usual_row_; }
  /// The objects that have an attribute. Unlike other extents, a column may have empty words.
  [[nodiscard]] const Extent& column(Rank rank) const { return columns_[rank]; }

  /// Puts in `to` the objects of `from` that have an attribute.
  void narrow(const Extent& from, Rank rank, Extent& to) const;
  [[nodiscard]] Extent extent_of(std::span<const Rank> ranks) const;

  /// A short ascending list with every attribute that all these objects have. There must be an object.
  [[nodiscard]] std::span<const Rank> maybe_common(const Extent& extent) const;
  /// Whether all these objects have an attribute. Most attributes lack one in the first word.
  [[nodiscard]] bool is_common(Rank rank, const Extent& extent) const {
    return std::ranges::all_of(extent.objects, [objects = Chunks(columns_[rank].objects)](Chunk chunk) {
      return (chunk.bits & ~word_at(objects, chunk.index)) == 0;
    });
  }
  /// The attributes that all these objects have, in ascending order. There must be an object.
  [[nodiscard]] Ranks intent_of(const Extent& extent) const;

 private:
  using Cells = std::span<const FlatContext::Cell>;

  void add_columns_and_rows(Cells cells, const ForEach& for_each);
  void add_column(Cells cells);

  const Context& context_;
  std::size_t objects_;
  std::vector<std::size_t> dimensions_;
  std::uint64_t attribute_count_ = 0;
  Attributes attributes_;
  Ranks by_attribute_;
  /// A column that fills a good share of its words keeps the empty ones too, so that any is found at once.
  std::vector<Extent> columns_;
  Groups<Rank> rows_;
  LongRows long_rows_;
  std::uint64_t usual_row_ = 0;
};

}  // namespace polyad
