// The rules that can be read off one attribute's objects, with no search among concepts.
#include "rules/rule_search.hpp"

namespace polyad {

void find_unary_rules(const RuleSearch& search) {
  const AttributeTable& table = search.table;
  if (search.max_premise == 0) return;
  const Rank least = table.first_with(search.min_support);
  search.find_for_each(table.rank_count(), 1 + (1024 / table.cost_of_rows({.support = 1})),
                       [&](std::size_t k, RuleBatch& batch) {
                         const Rank premise = table.by_attribute()[k];
                         if (premise < least) return;
                         const Extent extent = table.extent_of({&premise, 1});
                         Ranks conclusion;
                         table.for_each_common(
                             extent, [&](Rank rank) { return rank == premise; },
                             [&](Rank rank) {
                               conclusion.push_back(rank);
                               return true;
                             });
                         if (!conclusion.empty())
                           batch.add({&premise, 1}, conclusion, extent.support, extent.support);
                       });
  search.add_unused_attributes({});
}

void find_exclusions(const RuleSearch& search) {
  const AttributeTable& table = search.table;
  if (search.max_premise < 2) return;
  Ranks ranks = table.by_attribute();
  std::erase_if(ranks, [least = table.first_with(search.min_support)](Rank rank) { return rank < least; });
  search.find_for_each(ranks.size(), 1 + (4096 / (1 + ranks.size())), [&](std::size_t k, RuleBatch& batch) {
    std::vector<bool> occurs_with(table.rank_count());
    for (const auto [rank, support] : table.frequent_in(table.extent_of({&ranks[k], 1}), 1))
      occurs_with[rank] = true;
    for (const Rank later : std::span(ranks).subspan(k + 1)) {
      if (!occurs_with[later]) batch.add_unsupported(std::array{ranks[k], later}, false);
    }
  });
}

}  // namespace polyad
