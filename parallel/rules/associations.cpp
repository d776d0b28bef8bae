// Luxenburger's basis has a rule for each cover between intents.
//
// The intents above B are the closures of B with one more attribute. Such a closure covers B if no attribute
// that it adds has more of B's objects than it has. The same closures are B's children in Close-by-One, so
// one pass over B's attributes gives both its rules and the intents to go on with.
#include <cmath>

#include "context/constraints.hpp"
#include "rules/rule_search.hpp"

namespace polyad {
namespace {

struct Intent {
  Ranks ranks;
  /// Its descendants add no earlier attribute.
  Rank first_to_add = 0;
};

/// What the objects have beyond an intent. Nothing if an attribute of that is not as wanted.
Ranks added_to(const AttributeTable& table, const Ranks& intent, const Extent& extent,
               const auto& is_wanted) {
  Ranks added;
  table.for_each_common(
      extent, [&](Rank rank) { return std::ranges::binary_search(intent, rank); },
      [&](Rank rank) {
        is_wanted(rank) ? added.push_back(rank) : added.clear();
        return !added.empty();
      });
  return added;
}

void expand(const RuleSearch& search, const Intent& intent, RuleBatch& batch, std::vector<Intent>& children) {
  using Supported = AttributeTable::Supported;
  const AttributeTable& table = search.table;
  const Extent extent = table.extent_of(intent.ranks);
  const std::vector<Supported> frequent = table.frequent_in(extent, search.min_support);
  const double confident_support = std::ceil(share_of(search.min_confidence, extent.support));
  Extent narrowed;
  for (const Supported next : frequent) {
    const bool is_confident = next.support >= confident_support;
    const bool may_be_child = next.rank >= intent.first_to_add && intent.ranks.size() < search.max_premise;
    if (next.support == extent.support || (!is_confident && !may_be_child)) continue;
    table.narrow(extent, next.rank, narrowed);
    const auto has_no_more = [&](Rank rank) {
      return std::ranges::lower_bound(frequent, rank, {}, &Supported::rank)->support == next.support;
    };
    // Of the attributes that lead to one closure, the first stands for all.
    const Ranks added = added_to(table, intent.ranks, narrowed, [&](Rank rank) {
      return rank >= next.rank && (may_be_child || has_no_more(rank));
    });
    if (added.empty()) continue;

    if (is_confident && std::ranges::all_of(added, has_no_more))
      batch.add(intent.ranks, added, extent.support, next.support);
    if (!may_be_child || intent.ranks.size() + added.size() > search.max_premise) continue;
    std::ranges::merge(intent.ranks, added,
                       std::back_inserter(children.emplace_back(Intent{{}, next.rank + 1}).ranks));
  }
}

}  // namespace

// The waves have a fixed size, so that the order of the rules does not depend on the threads.
void find_associations(const RuleSearch& search) {
  constexpr std::size_t wave_size = 1024;
  constexpr std::size_t in_a_task = 4;
  const Extent all = search.table.extent_of({});
  if (all.support == 0) return;
  std::vector<Intent> waiting{{added_to(search.table, {}, all, [](Rank /*rank*/) { return true; })}};
  if (waiting.front().ranks.size() > search.max_premise) return;

  std::vector<RuleBatch> batches(wave_size / in_a_task, search.empty_batch);
  while (!waiting.empty()) {
    const std::size_t start = waiting.size() - std::min(waiting.size(), wave_size);
    const std::vector<Intent> children = search.for_each.collect<Intent>(
        waiting.size() - start, in_a_task, [&](std::size_t first, std::size_t end, auto& some) {
          for (std::size_t k = first; k < end; ++k)
            expand(search, waiting[start + k], batches[first / in_a_task], some);
        });
    waiting.resize(start);
    waiting.insert(waiting.end(), children.begin(), children.end());
    search.deliver(batches, std::nullopt);
  }
}

}  // namespace polyad
