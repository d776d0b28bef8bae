#include "rules/support_counter.hpp"

#include <algorithm>

namespace polyad {

SupportCounter::SupportCounter(const AttributeTable& table)
    : table_(&table), of_rank_(table.rank_count()), of_group_(table.long_rows().group_count()) {}

void SupportCounter::count(const Extent& extent, std::uint64_t least) {
  for (const Rank rank : ranks_) of_rank_[rank] = 0;
  for (const Id group : groups_) of_group_[group] = 0;
  ranks_.clear();
  groups_.clear();
  least_ = std::max<std::uint64_t>(least, 1);
  const Rank first = table_->first_with(least_);
  if ((table_->rank_count() - first) * extent.objects.size() < table_->cost_of_rows(extent.support)) {
    count_by_columns(extent, first);
  } else {
    count_by_rows(extent, first);
  }
}

void SupportCounter::count_by_columns(const Extent& extent, Rank first) {
  for (Rank rank = first; rank < table_->rank_count(); ++rank) {
    table_->narrow(extent, rank, narrowed_);
    if (narrowed_.support < least_) continue;
    of_rank_[rank] = narrowed_.support;
    ranks_.push_back(rank);
  }
}

void SupportCounter::count_by_rows(const Extent& extent, Rank first) {
  const LongRows& long_rows = table_->long_rows();
  const auto add_one = [](std::span<const Id> items, Id from, std::uint32_t* counts, Ids& counted) {
    for (const Id item : items) {
      if (item >= from && counts[item]++ == 0) counted.push_back(item);
    }
  };
  for_each_member(extent.objects, [&](Id object) {
    if (const std::span<const Rank> row = table_->row(object); long_rows.is_long(row)) {
      add_one(long_rows.groups_in(object), 0, of_group_.data(), groups_);
    } else {
      add_one(row, first, of_rank_.data(), ranks_);
    }
  });
}

std::size_t SupportCounter::most_frequent() const {
  std::size_t most = ranks_.size();
  for (const Id group : groups_)
    most += of_group_[group] >= least_ ? table_->long_rows().members(group).size() : 0;
  return most;
}

Ranks SupportCounter::list_frequent(std::size_t most_of_a_group) const {
  Ranks found;
  std::ranges::copy_if(ranks_, std::back_inserter(found), [&](Rank rank) { return support(rank) >= least_; });
  // The members of a group that are in no short row of the extent all have the same objects in it.
  for (const Id group : groups_) {
    if (of_group_[group] < least_) continue;
    const std::size_t before = found.size();
    for (const Rank rank : table_->long_rows().members(group)) {
      if (of_rank_[rank] == 0) found.push_back(rank);
      if (found.size() - before == most_of_a_group) break;
    }
  }
  if (!std::ranges::is_sorted(found)) std::ranges::sort(found);
  return found;
}

}  // namespace polyad
