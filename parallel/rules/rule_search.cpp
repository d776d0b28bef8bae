#include "rules/rule_search.hpp"

namespace polyad {

void RuleSearch::find_for_each(std::size_t count, std::size_t in_a_task,
                               FunctionRef<void(std::size_t, RuleBatch&)> find) const {
  std::vector<RuleBatch> batches(4 * for_each.threads(), empty_batch);
  for (std::size_t done = 0; done < count;) {
    const std::size_t wave = std::min(count - done, batches.size() * in_a_task);
    for_each.in_blocks(wave, in_a_task, [&](std::size_t first, std::size_t end) {
      for (std::size_t k = first; k < end; ++k) find(done + k, batches[first / in_a_task]);
    });
    done += wave;
    deliver(batches, static_cast<double>(done) / static_cast<double>(count));
  }
}

void RuleSearch::add_unused_attributes(std::span<const Rank> others) const {
  if (min_support > 0 || others.size() >= max_premise || others.size() + 1 >= table.attribute_count()) return;

  find_for_each(table.attribute_count(), 1024, [&](Attribute attribute, RuleBatch& batch) {
    if (!table.rank_of(attribute))
      batch.add({.premise = others, .implies_everything = true, .unused = attribute});
  });
}

}  // namespace polyad
