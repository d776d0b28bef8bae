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
  /// The descendants of the intent add no attribute before this one.
  Rank first_to_add = 0;
};

/// Finds the rules and the children of one intent.
class Expansion {
 public:
  Expansion(const RuleSearch& search, const Intent& intent, SupportCounter& counter)
      : search_(search),
        table_(search.table),
        intent_(intent),
        counter_(counter),
        extent_(table_.extent_of(intent.ranks)) {
    counter.count(extent_, search.min_support);
    frequent_ = counter.frequent_without_copies();
  }

  void run(RuleBatch& batch, std::vector<Intent>& children) {
    const double confident_support = std::ceil(share_of(search_.min_confidence, extent_.support));
    for (std::size_t tries = 0; const Rank next : frequent_) {
      const std::uint32_t support = counter_.support(next);
      const bool is_confident = support >= confident_support;
      const bool may_be_child = next >= intent_.first_to_add && intent_.ranks.size() < search_.max_premise;
      if (support == extent_.support || (!is_confident && !may_be_child)) continue;
      if (++tries % 64 == 0) search_.for_each.call().check();

      table_.narrow(extent_, next, narrowed_);
      const std::span<const Rank> row = table_.maybe_common(narrowed_);
      // A copy is added just when its original is, so the originals are enough to judge the closure.
      const bool skips_copies = row.size() > few_attributes + (2 * frequent_.size());
      if (!find_added(next, skips_copies ? frequent_ : row, may_be_child)) continue;
      if (is_confident && is_cover_) {
        batch.add({.premise = intent_.ranks,
                   .conclusion = added_,
                   .premise_support = extent_.support,
                   .support = support,
                   .long_conclusion = skips_copies ? row.size() : 0});
      }
      if (!may_be_child || intent_.ranks.size() + added_.size() > search_.max_premise) continue;
      if (skips_copies) find_added(next, row, true);
      if (intent_.ranks.size() + added_.size() > search_.max_premise) continue;
      std::ranges::merge(intent_.ranks, added_,
                         std::back_inserter(children.emplace_back(Intent{{}, next + 1}).ranks));
    }
  }

 private:
  /// Finds the candidates that the closure with `next` adds to the intent. Returns false if one is before
  /// `next`, which then stands for this closure, or if the closure is neither a cover nor wanted as a child.
  bool find_added(Rank next, std::span<const Rank> candidates, bool may_be_child) {
    added_.clear();
    is_cover_ = true;
    for (const Rank rank : candidates) {
      const std::uint32_t support = counter_.support(rank);
      if (support < narrowed_.support || support == extent_.support) continue;
      if (rank != next && !table_.is_common(rank, narrowed_)) continue;
      is_cover_ = is_cover_ && support == narrowed_.support;
      if (rank < next || (!is_cover_ && !may_be_child)) return false;
      added_.push_back(rank);
    }
    return true;
  }

  const RuleSearch& search_;
  const AttributeTable& table_;
  const Intent& intent_;
  const SupportCounter& counter_;
  Extent extent_;
  Ranks frequent_;

  // These describe the closure with the attribute that is being tried.
  Extent narrowed_;
  Ranks added_;
  bool is_cover_ = false;
};

}  // namespace

// The waves have a fixed size, so that the order of the rules does not depend on the threads.
void find_associations(const RuleSearch& search) {
  constexpr std::size_t wave_size = 1024;
  constexpr std::size_t in_a_task = 4;
  const Extent all = search.table.extent_of({});
  if (all.support == 0) return;
  std::vector<Intent> waiting{{search.table.intent_of(all)}};
  if (waiting.front().ranks.size() > search.max_premise) return;

  SupportCounters counters(std::cref(search.table));
  std::vector<RuleBatch> batches(wave_size / in_a_task, search.empty_batch);
  while (!waiting.empty()) {
    const std::size_t start = waiting.size() - std::min(waiting.size(), wave_size);
    std::vector<std::vector<Intent>> children(batches.size());
    search.for_each.in_blocks(waiting.size() - start, in_a_task, [&](std::size_t first, std::size_t end) {
      SupportCounter& counter = counters.local();
      for (std::size_t k = first; k < end; ++k)
        Expansion(search, waiting[start + k], counter)
            .run(batches[first / in_a_task], children[first / in_a_task]);
    });
    waiting.resize(start);
    for (std::vector<Intent>& some : children) std::ranges::move(some, std::back_inserter(waiting));
    search.deliver(batches, std::nullopt);
  }
}

}  // namespace polyad
