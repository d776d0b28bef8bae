// These tests compare the rules with their definitions. A set of attributes is a number with a bit for each.
#include <algorithm>
#include <bit>
#include <set>

#include <gtest/gtest.h>

#include "tests/support/definitions.hpp"

namespace polyad::tests {
namespace {

using Bits = std::uint32_t;
/// Each rule is its premise, its conclusion and its support.
using PlainRules = std::multiset<std::tuple<Bits, Bits, std::size_t>>;

bool is_subset(Bits some, Bits of) { return (some & ~of) == 0; }

Bits bits_of(const Attributes& attributes) {
  Bits bits = 0;
  for (const Attribute attribute : attributes) bits |= Bits{1} << attribute;
  return bits;
}

struct PlainTable {
  /// The objects are the first dimension.
  explicit PlainTable(const Context& context) : rows(context.dimension(0).size()) {
    for (std::size_t j = 1; j < context.arity(); ++j) width *= context.dimension(j).size();
    for (std::size_t t = 0; t < context.tuple_count(); ++t) {
      Id attribute = 0;
      for (std::size_t j = 1; j < context.arity(); ++j)
        attribute = (attribute * context.dimension(j).size()) + context.tuple(t)[j];
      rows[context.tuple(t)[0]] |= Bits{1} << attribute;
    }
  }

  [[nodiscard]] Bits all() const { return (Bits{1} << width) - 1; }
  [[nodiscard]] std::size_t support(Bits some) const {
    return static_cast<std::size_t>(
        std::ranges::count_if(rows, [&](Bits row) { return is_subset(some, row); }));
  }
  [[nodiscard]] Bits closure(Bits some) const {
    Bits common = all();
    for (const Bits row : rows) common &= is_subset(some, row) ? row : all();
    return common;
  }

  [[nodiscard]] PlainRules implications(bool only_unary) const {
    PlainRules rules;
    for (Bits some = 0; some <= all(); ++some) {
      const auto is_respected = [&](const auto& rule) {
        return !is_subset(std::get<0>(rule), some) || is_subset(std::get<1>(rule), some);
      };
      if (closure(some) != some &&
          (only_unary ? std::has_single_bit(some) : std::ranges::all_of(rules, is_respected)))
        rules.emplace(some, closure(some) & ~some, support(some));
    }
    return rules;
  }
  [[nodiscard]] PlainRules exclusions(std::size_t least) const {
    PlainRules rules;
    for (Bits pair = 0; pair <= all(); ++pair) {
      const Bits last = std::bit_floor(pair);
      if (std::popcount(pair) == 2 && support(pair) == 0 &&
          std::min(support(last), support(pair ^ last)) >= std::max<std::size_t>(least, 1))
        rules.emplace(pair, 0, 0);
    }
    return rules;
  }
  [[nodiscard]] PlainRules associations() const {
    std::set<Bits> intents;
    for (Bits some = 0; some <= all(); ++some) intents.insert(closure(some));
    PlainRules rules;
    for (const Bits lower : intents) {
      for (const Bits upper : intents) {
        const auto is_within = [&](Bits other) { return is_subset(lower, other) && is_subset(other, upper); };
        if (support(upper) > 0 && std::ranges::count_if(intents, is_within) == 2)
          rules.emplace(lower, upper & ~lower, support(upper));
      }
    }
    return rules;
  }
  [[nodiscard]] PlainRules rules(const RuleQuery& query) const {
    if (query.kind == RuleKind::exclusions)
      return query.max_premise.value_or(2) >= 2 ? exclusions(query.min_support) : PlainRules();
    PlainRules found =
        query.kind == RuleKind::associations ? associations() : implications(query.kind == RuleKind::unary);
    std::erase_if(found, [&](const auto& rule) {
      const auto [premise, conclusion, objects] = rule;
      return objects < query.min_support ||
             std::cmp_greater(std::popcount(premise), query.max_premise.value_or(width)) ||
             static_cast<double>(objects) < query.min_confidence * static_cast<double>(support(premise));
    });
    return found;
  }

  std::vector<Bits> rows;
  Id width = 1;
};

Context small_table(Random& random) {
  std::vector<std::size_t> shape{between(random, 1, random() % 4 == 0 ? 200 : 12), between(random, 1, 8)};
  if (random() % 4 == 0) shape = {shape[0], between(random, 1, 3), between(random, 1, 3)};
  return generate_context(
      {.shape = shape, .density = static_cast<double>(between(random, 0, 20)) / 20, .seed = random()});
}

void expect_true_figures(const PlainTable& table, const Rule& rule) {
  const Bits premise = bits_of(rule.premise);
  const Bits conclusion = bits_of(rule.conclusion);
  Ids exceptions;
  for (Id object = 0; object < table.rows.size(); ++object) {
    if (is_subset(premise, table.rows[object]) && !is_subset(conclusion, table.rows[object]))
      exceptions.push_back(object);
  }
  EXPECT_EQ(rule.exceptions, exceptions);
  EXPECT_EQ(rule.lift.has_value(), rule.support > 0);
  if (!rule.lift) return;
  EXPECT_DOUBLE_EQ(rule.confidence * static_cast<double>(table.support(premise)),
                   static_cast<double>(rule.support));
  EXPECT_NEAR(*rule.lift * static_cast<double>(table.support(conclusion)),
              rule.confidence * static_cast<double>(table.rows.size()), 1e-9);
}

TEST(Rules, OfEveryKindAreThoseOfTheDefinitions) {
  Random random(1);
  for (int round = 0; round < 600; ++round) {
    SCOPED_TRACE(round);
    const Context context = small_table(random);
    const PlainTable table(context);
    RuleQuery query{.kind = static_cast<RuleKind>(round % 4), .wants_exceptions = true};
    if (random() % 3 == 0) query.min_support = between(random, 1, 4);
    if (random() % 3 == 0) query.min_confidence = static_cast<double>(between(random, 1, 8)) / 8;
    if (random() % 3 == 0) query.max_premise = between(random, 0, 3);

    const PreparedContext prepared(context);
    PlainRules found;
    for (const Rule& rule : prepared.rules(query).rules) {
      const Bits premise = bits_of(rule.premise);
      found.emplace(premise, rule.implies_everything ? table.all() & ~premise : bits_of(rule.conclusion),
                    rule.support);
      expect_true_figures(table, rule);
    }
    ASSERT_EQ(found, table.rules(query));
    EXPECT_EQ(prepared.count_rules(query).results, found.size());
  }
}

/// The closure of some attributes under the rules, of which one may be left out.
Bits derive(const std::vector<Rule>& rules, Bits some, Bits all, const Rule* without = nullptr) {
  for (Bits before = ~some; std::exchange(before, some) != some;) {
    for (const Rule& rule : rules) {
      if (&rule != without && is_subset(bits_of(rule.premise), some))
        some |= rule.implies_everything ? all : bits_of(rule.conclusion);
    }
  }
  return some;
}

TEST(Rules, TheBasisDerivesEveryClosureAndHasNoRuleToSpare) {
  Random random(2);
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    const Context context = generate_context({.shape = {between(random, 10, 150), 14},
                                              .density = 0.15 * static_cast<double>(1 + (seed % 6)),
                                              .seed = seed});
    const PlainTable table(context);
    const std::vector<Rule> basis = PreparedContext(context).rules().rules;
    for (int round = 0; round < 100; ++round) {
      const auto bits = static_cast<Bits>(random());
      const Bits some = bits & (bits >> 16U) & table.all();
      ASSERT_EQ(derive(basis, some, table.all()), table.closure(some));
    }
    for (std::size_t k = 0; k < basis.size(); k += 1 + (basis.size() / 50)) {
      const Bits premise = bits_of(basis[k].premise);
      ASSERT_NE(derive(basis, premise, table.all(), &basis[k]), table.closure(premise));
    }
  }
}

}  // namespace
}  // namespace polyad::tests
