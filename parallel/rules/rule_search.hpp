// What the searches for the four kinds of rule share.
#pragma once

#include "rules/attribute_table.hpp"

namespace polyad {

/// The rules that one task has found, or just their number. A rule is spelled out only when it is asked for,
/// since its exceptions may be most of the objects.
class RuleBatch {
 public:
  explicit RuleBatch(bool keeps_rules) : keeps_rules_(keeps_rules) {}

  /// The supports are those of the premise, and of premise and conclusion.
  void add(std::span<const Rank> premise, std::span<const Rank> conclusion, std::uint32_t premise_support,
           std::uint32_t support) {
    keep(premise, conclusion, {.premise_support = premise_support, .support = support});
  }
  /// For a premise that no object has. It may have one more attribute, which never occurs.
  void add_unsupported(std::span<const Rank> premise, bool implies_everything,
                       std::optional<Attribute> unused = {}) {
    keep(premise, {}, {.implies_everything = implies_everything, .unused = unused});
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] Rule rule(std::size_t index, const AttributeTable& table, bool wants_exceptions) const;
  void clear();

 private:
  struct Entry {
    std::size_t start = 0;  // In `ranks_`.
    std::uint32_t premise_size = 0;
    std::uint32_t conclusion_size = 0;
    std::uint32_t premise_support = 0;
    std::uint32_t support = 0;
    bool implies_everything = false;
    std::optional<Attribute> unused{};
  };

  void keep(std::span<const Rank> premise, std::span<const Rank> conclusion, Entry entry);

  bool keeps_rules_;
  std::size_t size_ = 0;
  std::vector<Entry> entries_;
  Ranks ranks_;
};

struct RuleSearch {
  const AttributeTable& table;
  std::uint64_t min_support;
  double min_confidence;
  std::size_t max_premise;
  /// It throws Stopped, as does `deliver`.
  const ForEach& for_each;
  RuleBatch empty_batch;
  /// Takes the next rules, and leaves the batches empty. It also hears the share of the work that is done, if
  /// that is known.
  FunctionRef<void(std::span<RuleBatch>, std::optional<double>)> deliver;

  /// Delivers in order what `find` adds for each number below the count, which it is given on any thread.
  void find_for_each(std::size_t count, std::size_t in_a_task,
                     FunctionRef<void(std::size_t, RuleBatch&)> find) const;
  /// An attribute that never occurs implies everything. Adds that for each, with these further attributes in
  /// the premise.
  void add_unused_attributes(std::span<const Rank> others) const;
};

void find_basis(const RuleSearch& search);
void find_unary_rules(const RuleSearch& search);
void find_exclusions(const RuleSearch& search);
void find_associations(const RuleSearch& search);

}  // namespace polyad
