#include "rules/rule_search.hpp"

namespace polyad {

void RuleBatch::keep(std::span<const Rank> premise, std::span<const Rank> conclusion, Entry entry) {
  ++size_;
  if (!keeps_rules_) return;
  entry.start = ranks_.size();
  entry.premise_size = static_cast<std::uint32_t>(premise.size());
  entry.conclusion_size = static_cast<std::uint32_t>(conclusion.size());
  entries_.push_back(entry);
  for (const std::span<const Rank> ranks : {premise, conclusion})
    ranks_.insert(ranks_.end(), ranks.begin(), ranks.end());
}

Rule RuleBatch::rule(std::size_t index, const AttributeTable& table, bool wants_exceptions) const {
  const Entry& entry = entries_[index];
  const auto premise = std::span(ranks_).subspan(entry.start, entry.premise_size);
  const auto conclusion = std::span(ranks_).subspan(entry.start + entry.premise_size, entry.conclusion_size);
  Rule rule{table.attributes_at(premise), table.attributes_at(conclusion), entry.implies_everything,
            entry.support};
  if (entry.unused) rule.premise.insert(std::ranges::lower_bound(rule.premise, *entry.unused), *entry.unused);
  if (entry.support == 0) return rule;

  const Extent concluded = table.extent_of(conclusion);
  rule.confidence = static_cast<double>(entry.support) / entry.premise_support;
  rule.lift = static_cast<double>(entry.support) * table.objects().size() /
              (static_cast<double>(entry.premise_support) * concluded.support);
  if (!wants_exceptions || entry.support == entry.premise_support) return rule;
  const Extent extent = table.extent_of(premise);
  for (const auto [word, bits] : extent.objects) {
    for (const Id object : Ones(bits & ~word_at(concluded.objects, word), word * word_bits))
      rule.exceptions.push_back(object);
  }
  return rule;
}

void RuleBatch::clear() {
  size_ = 0;
  entries_.clear();
  ranks_.clear();
}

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
    if (!table.rank_of(attribute)) batch.add_unsupported(others, true, attribute);
  });
}

}  // namespace polyad
