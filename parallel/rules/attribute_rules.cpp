// The rules that can be read off one attribute's objects, with no search among concepts.
#include <array>

#include "rules/rule_search.hpp"

namespace polyad {
namespace {

void add_unary_rule(const AttributeTable& table, Rank premise, RuleBatch& batch) {
  const Extent extent = table.extent_of({&premise, 1});
  const std::span<const Rank> candidates = table.maybe_common(extent);
  Ranks conclusion;
  for (const Rank rank : candidates) {
    if (rank != premise && table.is_common(rank, extent)) conclusion.push_back(rank);
    if (conclusion.size() > few_attributes) break;
  }
  if (conclusion.empty()) return;
  batch.add({.premise = {&premise, 1},
             .conclusion = conclusion,
             .premise_support = extent.support,
             .support = extent.support,
             .long_conclusion = conclusion.size() > few_attributes ? candidates.size() : 0});
}

/// Finds the pairs of frequent attributes that no object has. Threads may share it.
class ExclusionFinder {
 public:
  explicit ExclusionFinder(const RuleSearch& search)
      : table_(search.table), ranks_(table_.by_attribute()), places_(table_.rank_count()) {
    const Rank least = table_.first_with(search.min_support);
    std::erase_if(ranks_, [&](Rank rank) { return rank < least; });
    for (Id place = 0; place < ranks_.size(); ++place) places_[ranks_[place]] = place;
    for (Id group = 0; group < table_.long_rows().group_count(); ++group) {
      const std::span<const Rank> members = table_.long_rows().members(group);
      if (members.back() >= least)
        groups_.push_back({group, {std::ranges::lower_bound(members, least), members.end()}});
    }
  }

  [[nodiscard]] std::size_t size() const { return ranks_.size(); }

  /// Adds the pairs that begin with the attribute at this place, in the order of their second attributes.
  void add_pairs(std::size_t place, SupportCounter& counter, RuleBatch& batch) const {
    counter.count(table_.extent_of({&ranks_[place], 1}), 1);
    const auto try_pair = [&](Rank later) {
      if (counter.support(later) == 0) batch.add({.premise = std::array{ranks_[place], later}});
    };
    const std::span<const Rank> later = std::span(ranks_).subspan(place + 1);
    if (const auto places = few_outside_long_rows(counter, later.size() / 8)) {
      for (const Id other : *places) {
        if (other > place) try_pair(ranks_[other]);
      }
    } else {
      std::ranges::for_each(later, try_pair);
    }
  }

 private:
  struct Group {
    Id number;
    std::span<const Rank> frequent_members;
  };

  /// The places of the attributes that are in no long row that was counted, in ascending order, unless they
  /// are more than `most`.
  [[nodiscard]] std::optional<Ids> few_outside_long_rows(const SupportCounter& counter,
                                                         std::size_t most) const {
    Ids places;
    for (const auto& [group, members] : groups_) {
      if (counter.has_group(group)) continue;
      if (places.size() + members.size() > most) return std::nullopt;
      for (const Rank rank : members) places.push_back(places_[rank]);
    }
    std::ranges::sort(places);
    return places;
  }

  const AttributeTable& table_;
  /// The frequent ranks, in the order of their attributes.
  Ranks ranks_;
  /// The place of each frequent rank in `ranks_`.
  Ids places_;
  std::vector<Group> groups_;
};

}  // namespace

void find_unary_rules(const RuleSearch& search) {
  const AttributeTable& table = search.table;
  if (search.max_premise == 0) return;
  const Rank least = table.first_with(search.min_support);
  search.find_for_each(table.rank_count(), 1 + (1024 / table.cost_of_rows(1)),
                       [&](std::size_t k, RuleBatch& batch) {
                         if (table.by_attribute()[k] >= least)
                           add_unary_rule(table, table.by_attribute()[k], batch);
                       });
  search.add_unused_attributes({});
}

void find_exclusions(const RuleSearch& search) {
  if (search.max_premise < 2) return;
  const ExclusionFinder finder(search);
  SupportCounters counters(std::cref(search.table));
  search.find_for_each(
      finder.size(), 1 + (4096 / (1 + finder.size())),
      [&](std::size_t place, RuleBatch& batch) { finder.add_pairs(place, counters.local(), batch); });
}

}  // namespace polyad
