// A few objects may have most attributes, as an administrator has every right. Such an object is in most
// extents, and to read its row for each of them would take quadratic time. So the attributes that are in the
// same long rows form a *group*, and a long row is read as a list of groups.
#pragma once

#include <span>

#include <polyad/context.hpp>

#include "support/for_each.hpp"
#include "support/groups.hpp"

namespace polyad {

/// An attribute that some object has, by its place when the rarest come first.
using Rank = Id;
using Ranks = std::vector<Rank>;

/// A list of up to this many attributes is cheaper to read or to copy than to avoid.
inline constexpr std::size_t few_attributes = 64;

class LongRows {
 public:
  LongRows() = default;
  /// Each row is an ascending list of ranks. The rows have `cells` ranks in all.
  LongRows(const Groups<Rank>& rows, Id object_count, Rank rank_count, std::size_t cells,
           const ForEach& for_each);

  [[nodiscard]] bool is_long(std::span<const Rank> row) const { return row.size() > longest_short_row_; }
  /// The groups that make up the row of this object, which must be long.
  [[nodiscard]] std::span<const Id> groups_in(Id object) const;
  /// The length of all rows together, when the long ones are read as groups.
  [[nodiscard]] std::size_t total_length() const { return total_length_; }

  /// Every rank is in one group. The ranks that are in no long row form a group too.
  [[nodiscard]] Id group_count() const { return group_count_; }
  [[nodiscard]] Id group_of(Rank rank) const { return group_of_[rank]; }
  /// The ranks of a group, in ascending order.
  [[nodiscard]] std::span<const Rank> members(Id group) const { return members_[group]; }

 private:
  std::size_t longest_short_row_ = 0;
  std::size_t total_length_ = 0;
  /// The objects with a long row, in ascending order.
  Ids objects_;
  /// The groups of each of `objects_`, by its place in that list.
  Groups<Id> groups_;
  Id group_count_ = 0;
  Ids group_of_;
  Groups<Rank> members_;
};

}  // namespace polyad
