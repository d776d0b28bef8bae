#include "rules/long_rows.hpp"

#include <algorithm>
#include <cmath>

#include "support/first_equal.hpp"

namespace polyad {
namespace {

/// A row is long if it is far above the mean, or if the table is much wider than it is tall.
std::size_t longest_short_row(Id object_count, std::size_t cells) {
  const std::size_t mean = cells / std::max<Id>(object_count, 1);
  const auto side = static_cast<std::size_t>(std::sqrt(2 * static_cast<double>(cells)));
  return std::max(few_attributes, std::min(8 * mean, side));
}

}  // namespace

LongRows::LongRows(const Groups<Rank>& rows, Id object_count, Rank rank_count, std::size_t cells,
                   const ForEach& for_each)
    : longest_short_row_(longest_short_row(object_count, cells)), group_of_(rank_count) {
  std::size_t long_cells = 0;
  for (Id object = 0; object < object_count; ++object) {
    if (!is_long(rows[object])) continue;
    objects_.push_back(object);
    long_cells += rows[object].size();
  }
  for_each.call().check_room_for(3 * long_cells * sizeof(Id));
  Ranks ranks;
  Ids places;
  ranks.reserve(long_cells);
  places.reserve(long_cells);
  for (Id place = 0; place < objects_.size(); ++place) {
    for_each.call().check();
    ranks.insert(ranks.end(), rows[objects_[place]].begin(), rows[objects_[place]].end());
    places.resize(ranks.size(), place);
  }
  Groups<Id> columns;
  columns.assign(rank_count, ranks, [&](std::uint32_t k) { return places[k]; });
  const Ranks firsts = first_equal_lists(rank_count, [&](Rank rank) { return columns[rank]; }, for_each);

  Ids groups;
  places.clear();
  for (Rank rank = 0; rank < rank_count; ++rank) {
    for_each.call().poll(rank);
    group_of_[rank] = firsts[rank] == rank ? group_count_++ : group_of_[firsts[rank]];
    if (firsts[rank] != rank) continue;
    places.insert(places.end(), columns[rank].begin(), columns[rank].end());
    groups.resize(places.size(), group_of_[rank]);
  }
  groups_.assign(objects_.size(), places, [&](std::uint32_t k) { return groups[k]; });
  members_.assign(group_count_, group_of_, std::identity());
  total_length_ = cells - long_cells + groups.size();
}

std::span<const Id> LongRows::groups_in(Id object) const {
  return groups_[static_cast<std::size_t>(std::ranges::lower_bound(objects_, object) - objects_.begin())];
}

}  // namespace polyad
