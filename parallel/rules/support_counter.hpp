#pragma once

#include "rules/attribute_table.hpp"

namespace polyad {

/// Counts how many objects of an extent have each attribute. The work follows the rows of the extent, with a
/// long row read as groups, or the columns if those are shorter. Each thread needs its own counter.
class SupportCounter {
 public:
  explicit SupportCounter(const AttributeTable& table);

  /// Replaces the counts. An attribute is *frequent* if at least `least` of the objects have it, and at least
  /// one.
  void count(const Extent& extent, std::uint64_t least);

  /// The support of a frequent attribute. That of any other may be given too low.
  [[nodiscard]] std::uint32_t support(Rank rank) const {
    return of_rank_[rank] + of_group_[table_->long_rows().group_of(rank)];
  }
  /// Whether a long row that was read has this group, so that all its attributes have some support.
  [[nodiscard]] bool has_group(Id group) const { return of_group_[group] > 0; }

  /// An upper bound on the number of frequent attributes, which takes far less time than their list.
  [[nodiscard]] std::size_t most_frequent() const;
  /// The frequent attributes, in ascending order.
  [[nodiscard]] Ranks frequent() const { return list_frequent(SIZE_MAX); }
  /// The frequent attributes in ascending order, less some that have just the same objects of the extent as
  /// an earlier one.
  [[nodiscard]] Ranks frequent_without_copies() const { return list_frequent(1); }

 private:
  void count_by_columns(const Extent& extent, Rank first);
  void count_by_rows(const Extent& extent, Rank first);
  [[nodiscard]] Ranks list_frequent(std::size_t most_of_a_group) const;

  const AttributeTable* table_;
  std::uint64_t least_ = 1;
  /// The objects with each rank, other than those that are counted for its group.
  std::vector<std::uint32_t> of_rank_;
  std::vector<std::uint32_t> of_group_;
  /// The ranks and the groups whose counts are not 0.
  Ranks ranks_;
  Ids groups_;
  Extent narrowed_;
};

}  // namespace polyad
