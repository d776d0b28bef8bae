#include "rules/rule_batch.hpp"

namespace polyad {

void RuleBatch::keep(FoundRule rule) {
  if (rule.conclusion.size() > few_attributes) {
    rule.long_conclusion = std::max(rule.long_conclusion, rule.conclusion.size());
    rule.conclusion = rule.conclusion.first(1);
  }
  entries_.push_back({ranks_.size(), static_cast<std::uint32_t>(rule.premise.size()),
                      static_cast<std::uint32_t>(rule.conclusion.size()), rule.premise_support, rule.support,
                      static_cast<std::uint32_t>(rule.long_conclusion), rule.implies_everything,
                      rule.unused});
  for (const std::span<const Rank> ranks : {rule.premise, rule.conclusion})
    ranks_.insert(ranks_.end(), ranks.begin(), ranks.end());
}

FoundRule RuleBatch::operator[](std::size_t index) const {
  const Entry& entry = entries_[index];
  return {.premise = std::span(ranks_).subspan(entry.start, entry.premise_size),
          .conclusion = std::span(ranks_).subspan(entry.start + entry.premise_size, entry.conclusion_size),
          .premise_support = entry.premise_support,
          .support = entry.support,
          .long_conclusion = entry.long_conclusion,
          .implies_everything = entry.implies_everything,
          .unused = entry.unused};
}

void RuleBatch::clear() {
  size_ = 0;
  entries_.clear();
  ranks_.clear();
}

}  // namespace polyad
