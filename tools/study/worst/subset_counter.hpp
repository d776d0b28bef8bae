// Counts the concepts of a tiny context with no search, by looking at all boxes at once.
//
// The elements of the largest dimension are the layers, and all others the members. A set X of members is a
// box but for one component, which is then the layers where X has no hole. A table has one bit for each X. A
// member joins X if it is not in X, and adding it costs no layer. So X is a concept if no member joins it.
#pragma once

#include <vector>

#include <polyad/study.hpp>

#include "study/worst/tiny_context.hpp"

namespace polyad::study {

class SubsetCounter {
 public:
  /// A block is 128 bits of a table, which every CPU has a vector for.
  using Block [[gnu::vector_size(2 * sizeof(Word))]] = Word;

  SubsetCounter(const Shape& shape, Objective objective);

  /// The context must have the counter's shape.
  std::uint64_t count(const TinyContext& context);

  /// A count takes about so many nanoseconds.
  [[nodiscard]] std::size_t cost() const { return blocked_.size() * (members_ + 1) / 2; }
  /// The memory that a copy of this counter takes.
  [[nodiscard]] std::size_t bytes() const;

 private:
  using Table = std::vector<Block>;

  /// A dimension other than that of the layers.
  struct Axis {
    Word members;
    /// The sets that have exactly one of the axis's members.
    Table lone{};
  };
  struct Place {
    std::uint32_t layer;
    std::uint32_t members;
  };

  [[nodiscard]] Block joined_by_any(Word members, std::size_t block) const;
  [[nodiscard]] Block slice_concepts(const Axis& axis, std::size_t block) const;
  /// Visits each member and each block that has sets without it, with a function that gives, for a layer,
  /// the sets that are blocked there once the member is added.
  void for_each_addition(const auto& visit) const;

  void find_blocked(const TinyContext& context);
  void find_joins();
  void find_concepts_of_layers();
  [[nodiscard]] std::uint64_t count_concepts() const;
  [[nodiscard]] std::uint64_t count_slice_concepts();
  [[nodiscard]] std::uint64_t count_introducers();

  Objective objective_;
  std::size_t layers_;
  unsigned members_ = 0;
  std::size_t blocks_;
  std::vector<Axis> axes_;
  /// The layer and the members of each cell.
  std::vector<Place> places_;
  /// The bits of a block that stand for a set. With few members, most bits of the only block do not.
  Block all_sets_;
  /// For each member, the sets without it, in a block that has any.
  std::vector<Block> lacking_;

  /// For each block and then each layer, the sets with a hole in that layer.
  Table blocked_;
  /// For each block and then each layer, the concepts of that layer's slice.
  Table of_layers_;
  /// For each member, the sets that it joins.
  std::vector<Table> joins_;
  Table extended_;
  Table introducers_;
};

}  // namespace polyad::study
