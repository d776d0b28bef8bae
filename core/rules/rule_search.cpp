#include "rules/rule_search.hpp"

namespace polyad::inline rule_mining {

void RuleBatch::add(std::span<const Rank> premise, std::span<const Rank> conclusion, const Extent& extent,
                    std::uint32_t support) {
  ++size_;
  if (!keeps_rules_) return;
  const Extent concluded = table_->extent_of(conclusion);
  const auto share = [](std::uint64_t part, std::uint64_t whole) {
    return static_cast<double>(part) / static_cast<double>(whole);
  };
  Rule& rule = rules_.emplace_back(Rule{.premise = table_->attributes_at(premise),
                                        .conclusion = table_->attributes_at(conclusion),
                                        .support = support,
                                        .confidence = share(support, extent.support),
                                        .lift = share(std::uint64_t{support} * table_->objects().size(),
                                                      std::uint64_t{extent.support} * concluded.support)});
  if (!wants_exceptions_) return;
  for (const auto [index, bits] : extent.objects) {
    for (const Id object : Ones(bits & ~word_at(concluded.objects, index), index * word_bits))
      rule.exceptions.push_back(object);
  }
}

void RuleBatch::add_unsupported(std::span<const Rank> premise, bool implies_everything,
                                std::optional<Attribute> unused) {
  ++size_;
  if (!keeps_rules_) return;
  Attributes attributes = table_->attributes_at(premise);
  if (unused) attributes.insert(std::ranges::lower_bound(attributes, *unused), *unused);
  rules_.push_back({.premise = std::move(attributes), .implies_everything = implies_everything});
}

void RuleBatch::keep_first(std::size_t size) {
  size_ = std::min(size_, size);
  rules_.resize(std::min(rules_.size(), size));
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
  // Each such rule may be spelled out with all attributes, so a task has few.
  find_for_each(table.attribute_count(), 1 + (65536 / table.attribute_count()),
                [&](Attribute attribute, RuleBatch& batch) {
                  if (!table.rank_of(attribute)) batch.add_unsupported(others, true, attribute);
                });
}

}  // namespace polyad::inline rule_mining
