#pragma once

#include <optional>

#include "rules/attribute_table.hpp"

namespace polyad {

/// A rule as a search finds it. A RuleBuilder adds the rest only when the rule is asked for, since its
/// conclusion may be most of the attributes, and its exceptions most of the objects.
struct FoundRule {
  std::span<const Rank> premise{};
  /// The conclusion in ascending order, or just a part of it if `long_conclusion` is set.
  std::span<const Rank> conclusion{};
  std::uint32_t premise_support = 0;
  /// The number of objects with the premise and the conclusion.
  std::uint32_t support = 0;
  /// If it is not 0, the whole conclusion has at most so many attributes. They are those that the premise
  /// lacks in the closure of `premise` and `conclusion`.
  std::size_t long_conclusion = 0;
  bool implies_everything = false;
  /// One more attribute of the premise, which no object has.
  std::optional<Attribute> unused{};
};

/// The rules that one task has found, or just their number.
class RuleBatch {
 public:
  explicit RuleBatch(bool keeps_rules) : keeps_rules_(keeps_rules) {}

  /// The batch copies the rule's lists. Of a long conclusion it keeps the first attribute, which implies the
  /// rest.
  void add(const FoundRule& rule) {
    ++size_;
    if (keeps_rules_) keep(rule);
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  /// The rule's lists are valid until the batch changes.
  [[nodiscard]] FoundRule operator[](std::size_t index) const;
  void clear();

 private:
  struct Entry {
    /// Where the premise begins in `ranks_`. The conclusion follows it.
    std::size_t start;
    std::uint32_t premise_size;
    std::uint32_t conclusion_size;
    std::uint32_t premise_support;
    std::uint32_t support;
    std::uint32_t long_conclusion;
    bool implies_everything;
    std::optional<Attribute> unused;
  };

  void keep(FoundRule rule);

  bool keeps_rules_;
  std::size_t size_ = 0;
  std::vector<Entry> entries_;
  Ranks ranks_;
};

}  // namespace polyad
