#include "rules/rule_builder.hpp"

#include <algorithm>

namespace polyad {

Rule RuleBuilder::build(const FoundRule& found) {
  const Ranks conclusion = conclusion_of(found);
  Rule rule{table_.attributes_at(found.premise), table_.attributes_at(conclusion), found.implies_everything,
            found.support};
  if (found.unused) rule.premise.insert(std::ranges::lower_bound(rule.premise, *found.unused), *found.unused);
  if (found.support == 0) return rule;

  rule.confidence = static_cast<double>(found.support) / found.premise_support;
  rule.lift = static_cast<double>(found.support) * table_.objects().size() /
              (static_cast<double>(found.premise_support) * support_of(conclusion));
  if (!wants_exceptions_ || found.support == found.premise_support) return rule;
  // An object with the premise has all of the conclusion or none of it.
  const Chunks concluded = table_.column(conclusion.front()).objects;
  const Extent extent = table_.extent_of(found.premise);
  for (const auto [word, bits] : extent.objects) {
    for (const Id object : Ones(bits & ~word_at(concluded, word), word * word_bits))
      rule.exceptions.push_back(object);
  }
  return rule;
}

std::size_t RuleBuilder::length_of(const FoundRule& found) const {
  return found.premise.size() + 1 + std::max(found.conclusion.size(), found.long_conclusion) +
         (wants_exceptions_ ? found.premise_support - found.support : 0);
}

Ranks RuleBuilder::conclusion_of(const FoundRule& found) const {
  Ranks ranks(found.conclusion.begin(), found.conclusion.end());
  if (found.long_conclusion == 0) return ranks;
  ranks.insert(ranks.end(), found.premise.begin(), found.premise.end());
  const Ranks closure = table_.intent_of(table_.extent_of(ranks));
  Ranks premise(found.premise.begin(), found.premise.end());
  std::ranges::sort(premise);
  ranks.clear();
  std::ranges::set_difference(closure, premise, std::back_inserter(ranks));
  return ranks;
}

std::uint32_t RuleBuilder::support_of(const Ranks& conclusion) {
  constexpr std::size_t few_words = 256;
  constexpr std::size_t most_ranks_kept = std::size_t{1} << 16U;
  const Extent& rarest = table_.column(conclusion.front());
  if (conclusion.size() == 1) return rarest.support;
  if (rarest.objects.size() <= few_words) return table_.extent_of(conclusion).support;

  std::unique_lock lock(mutex_);
  if (const auto known = supports_.find(conclusion); known != supports_.end()) return known->second;
  lock.unlock();
  const std::uint32_t support = table_.extent_of(conclusion).support;
  lock.lock();
  if (ranks_in_supports_ > most_ranks_kept) {
    supports_.clear();
    ranks_in_supports_ = 0;
  }
  supports_.emplace(conclusion, support);
  ranks_in_supports_ += conclusion.size();
  return support;
}

}  // namespace polyad
