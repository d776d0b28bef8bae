#pragma once

#include <polyad/rules.hpp>

#include "support/for_each.hpp"
#include "support/groups.hpp"
#include "support/sparse_bits.hpp"

namespace polyad {

/// An attribute that some object has, by its place when the rarest come first.
using Rank = Id;
using Ranks = std::vector<Rank>;

/// Some objects, and how many they are.
struct Extent {
  SparseBits objects{};
  std::uint32_t support = 0;
};

/// A flattened context, by rows and by columns. A column is a bitset without its empty words, so dense data
/// is read a word at a time, and sparse data takes no matrix.
class AttributeTable {
 public:
  struct Supported {
    Rank rank;
    std::uint32_t support;
  };

  /// Throws InputError if the flattening does not fit the context.
  AttributeTable(const Context& context, const Flattening& flattening, const ForEach& for_each);

  [[nodiscard]] const Context& context() const { return context_; }
  [[nodiscard]] const Dimension& objects() const { return context_.dimension(objects_); }
  [[nodiscard]] std::span<const std::size_t> attribute_dimensions() const { return dimensions_; }
  [[nodiscard]] std::uint64_t attribute_count() const { return attribute_count_; }
  [[nodiscard]] Ids elements_of(Attribute attribute) const;

  /// The number of attributes that occur, and the first rank of those with so many objects.
  [[nodiscard]] Rank rank_count() const { return static_cast<Rank>(columns_.size()); }
  [[nodiscard]] Rank first_with(std::uint64_t support) const;
  /// All ranks, in the order of their attributes.
  [[nodiscard]] const Ranks& by_attribute() const { return by_attribute_; }
  [[nodiscard]] std::optional<Rank> rank_of(Attribute attribute) const;
  [[nodiscard]] Attribute attribute_at(Rank rank) const { return attributes_[rank]; }
  [[nodiscard]] Attributes attributes_at(std::span<const Rank> ranks) const;
  /// Ascending.
  [[nodiscard]] std::span<const Rank> row(Id object) const { return rows_[object]; }

  /// Those of some objects that have an attribute.
  void narrow(const Extent& from, Rank rank, Extent& to) const;
  [[nodiscard]] Extent extent_of(std::span<const Rank> ranks) const;

  /// Visits in order the attributes that all these objects have, if they are not `known`, until `visit`
  /// returns false. There is an object. Most attributes lack one in the first word that is tried.
  void for_each_common(const Extent& extent, const auto& is_known, const auto& visit) const {
    const std::span<const Rank> some = row(extent.objects.back().first());
    const auto is_rarer = [&](Rank rank) { return columns_[rank].support < extent.support; };
    for (const Rank rank : std::span(std::ranges::partition_point(some, is_rarer), some.end())) {
      if (is_known(rank)) continue;
      const auto is_held = [column = Chunks(columns_[rank].objects)](Chunk chunk) {
        return (chunk.bits & ~word_at(column, chunk.index)) == 0;
      };
      if (std::ranges::all_of(extent.objects, is_held) && !visit(rank)) return;
    }
  }
  /// The attributes that so many of these objects have, or more, and one at least. In order.
  [[nodiscard]] std::vector<Supported> frequent_in(const Extent& extent, std::uint64_t least) const;
  /// The steps that it takes to read the rows of these objects.
  [[nodiscard]] std::uint64_t cost_of_rows(const Extent& extent) const {
    return std::uint64_t{extent.support} * usual_row_;
  }

 private:
  struct Cell {
    Attribute attribute;
    Id object;
    friend auto operator<=>(const Cell&, const Cell&) = default;
  };

  [[nodiscard]] RawVector<Cell> flatten(const Flattening& flattening, const ForEach& for_each);
  void add_column(std::span<const Cell> cells);

  const Context& context_;
  std::size_t objects_;
  std::vector<std::size_t> dimensions_;
  std::uint64_t attribute_count_ = 1;
  Attributes attributes_;
  Ranks by_attribute_;
  /// One that fills a good share of its words keeps the empty ones too, so that any is found at once.
  std::vector<Extent> columns_;
  Groups<Rank> rows_;
  std::uint64_t usual_row_ = 0;
};

}  // namespace polyad
