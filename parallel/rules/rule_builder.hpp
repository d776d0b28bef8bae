#pragma once

#include <map>
#include <mutex>

#include "rules/rule_batch.hpp"

namespace polyad {

/// Makes whole rules of those that a search has found. Threads may share it.
class RuleBuilder {
 public:
  RuleBuilder(const AttributeTable& table, bool wants_exceptions)
      : table_(table), wants_exceptions_(wants_exceptions) {}

  [[nodiscard]] Rule build(const FoundRule& found);
  /// An upper bound on the attributes and objects that the whole rule lists.
  [[nodiscard]] std::size_t length_of(const FoundRule& found) const;

 private:
  [[nodiscard]] Ranks conclusion_of(const FoundRule& found) const;
  [[nodiscard]] std::uint32_t support_of(const Ranks& conclusion);

  const AttributeTable& table_;
  bool wants_exceptions_;

  std::mutex mutex_;
  /// The supports of recent conclusions that have many objects. Many rules may share such a conclusion.
  std::map<Ranks, std::uint32_t> supports_;
  std::size_t ranks_in_supports_ = 0;
};

}  // namespace polyad
