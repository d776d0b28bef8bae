#pragma once

#include <functional>

#include "rules/attribute_table.hpp"

namespace polyad {

/// What becomes of the rules of a search.
struct RuleTaker {
  /// Takes the next `count` rules. `rule_at` builds one of them, on any thread. It is empty for a count.
  std::function<void(std::size_t count, FunctionRef<Rule(std::size_t)> rule_at, const ForEach& for_each)>
      take{};
  /// Whether the taker lists all attributes for a premise that implies everything.
  bool lists_everything = false;
};

/// No list of all attributes is made if they are more than this.
inline constexpr std::uint64_t most_listed_attributes = 10'000'000;

/// The number of objects that the query asks of a rule. Throws InputError if the query is wrong for the
/// table.
std::uint64_t least_support_of(const AttributeTable& table, const RuleQuery& query);

/// Searches for the rules, and hands them to the taker in order, until there is none left or a limit is
/// reached.
Summary deliver_rules(const AttributeTable& table, const RuleQuery& query, std::optional<std::uint64_t> limit,
                      const Call& call, const RuleTaker& taker);

}  // namespace polyad
