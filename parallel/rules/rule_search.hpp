// What the searches for the four kinds of rule share.
#pragma once

#include <tbb/enumerable_thread_specific.h>

#include "rules/rule_batch.hpp"
#include "rules/support_counter.hpp"

namespace polyad {

using SupportCounters = tbb::enumerable_thread_specific<SupportCounter>;

struct RuleSearch {
  const AttributeTable& table;
  std::uint64_t min_support;
  double min_confidence;
  std::size_t max_premise;
  const ForEach& for_each;
  RuleBatch empty_batch;
  /// Takes the next rules and the share of the work that is done, if that is known. It leaves the batches
  /// empty, and throws Stopped if the search is to end.
  FunctionRef<void(std::span<RuleBatch>, std::optional<double>)> deliver;

  /// Delivers in order what `find` adds for each number below the count, on whichever thread.
  void find_for_each(std::size_t count, std::size_t in_a_task,
                     FunctionRef<void(std::size_t, RuleBatch&)> find) const;
  /// Delivers, for each attribute that no object has, the rule that it implies everything. Each premise has
  /// the `others` too.
  void add_unused_attributes(std::span<const Rank> others) const;
};

void find_basis(const RuleSearch& search);
void find_unary_rules(const RuleSearch& search);
void find_exclusions(const RuleSearch& search);
void find_associations(const RuleSearch& search);

}  // namespace polyad
