// These tests use tables in which a few objects have most attributes.
#include <bitset>
#include <set>

#include <gtest/gtest.h>

#include "rules/support_counter.hpp"
#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"

namespace polyad::tests {
namespace {

constexpr std::size_t wide = 100;
using WideSet = std::bitset<wide>;
/// Each rule is its premise, its conclusion and its support.
using WideRules = std::multiset<std::tuple<std::string, std::string, std::size_t>>;

bool lies_in(const WideSet& some, const WideSet& of) { return (some & ~of).none(); }

/// A few long rows, and some short ones, which have only the first attributes and sometimes a common one.
class WideTable {
 public:
  explicit WideTable(Random& random) : rows_(between(random, 6, 12)) {
    const std::size_t long_rows = between(random, 1, 3);
    const bool has_common = random() % 2 == 0;
    for (std::size_t k = 0; k < long_rows; ++k) {
      WideSet& row = rows_[random() % rows_.size()];
      for (std::size_t a = 0; a < wide; ++a) row[a] = random() % 12 != 0;
    }
    for (WideSet& row : rows_) {
      for (std::size_t k = random() % 3; k > 0; --k) row.set(random() % 7);
      if (has_common) row.set(wide / 2);
    }
  }

  [[nodiscard]] Context context() const {
    return generate::where({rows_.size(), wide}, [&](auto cell) { return rows_[cell[0]][cell[1]]; });
  }
  [[nodiscard]] std::size_t support(const WideSet& some) const {
    return static_cast<std::size_t>(
        std::ranges::count_if(rows_, [&](const WideSet& row) { return lies_in(some, row); }));
  }
  [[nodiscard]] WideSet closure(const WideSet& some) const {
    WideSet common = ~WideSet();
    for (const WideSet& row : rows_) common &= lies_in(some, row) ? row : common;
    return common;
  }

  [[nodiscard]] WideRules unary() const {
    WideRules rules;
    for (std::size_t a = 0; a < wide; ++a) {
      if (const WideSet one = WideSet().set(a); closure(one) != one) add(one, closure(one), rules);
    }
    return rules;
  }
  [[nodiscard]] WideRules exclusions() const {
    WideRules rules;
    for (std::size_t b = 0; b < wide; ++b) {
      for (std::size_t a = 0; a < b; ++a) {
        const WideSet pair = WideSet().set(a).set(b);
        if (support(pair) == 0 && support(WideSet().set(a)) > 0 && support(WideSet().set(b)) > 0)
          add(pair, pair, rules);
      }
    }
    return rules;
  }
  [[nodiscard]] WideRules associations() const {
    std::vector<WideSet> intents;
    const auto keep = [&](const WideSet& intent) {
      if (std::ranges::count(intents, intent) == 0) intents.push_back(intent);
    };
    for (const WideSet& row : rows_) {
      keep(row);
      for (const WideSet& known : std::vector(intents)) keep(known & row);
    }
    WideRules rules;
    for (const WideSet& lower : intents) {
      for (const WideSet& upper : intents) {
        const auto is_within = [&](const WideSet& other) {
          return lies_in(lower, other) && lies_in(other, upper);
        };
        if (std::ranges::count_if(intents, is_within) == 2) add(lower, upper, rules);
      }
    }
    return rules;
  }
  /// Ganter's Next Closure visits the intents and the pseudo-intents in lectic order.
  [[nodiscard]] WideRules implications() const {
    WideRules rules;
    std::vector<std::pair<WideSet, WideSet>> known;
    const auto close = [&](WideSet some) {
      for (WideSet before = ~some; std::exchange(before, some) != some;) {
        for (const auto& [premise, implied] : known) some |= lies_in(premise, some) ? implied : some;
      }
      return some;
    };
    for (WideSet set; !set.all();) {
      if (closure(set) != set) add(set, known.emplace_back(set, closure(set)).second, rules);
      for (std::size_t a = 0; a < wide; ++a) {
        if (set[a]) continue;
        const WideSet next = close((set >> a << a).set(a));
        if (next >> (a + 1) != set >> (a + 1)) continue;
        set = next;
        break;
      }
    }
    return rules;
  }

 private:
  void add(const WideSet& premise, const WideSet& whole, WideRules& rules) const {
    rules.emplace(premise.to_string(), (whole & ~premise).to_string(), support(whole));
  }

  std::vector<WideSet> rows_;
};

WideSet wide_set_of(const Attributes& attributes) {
  WideSet set;
  for (const Attribute attribute : attributes) set.set(attribute);
  return set;
}

TEST(LongRows, LeaveEveryKindOfRuleAsItIsDefined) {
  constexpr std::array definitions{&WideTable::implications, &WideTable::unary, &WideTable::exclusions,
                                   &WideTable::associations};
  Random random(1);
  for (std::size_t round = 0; round < 60; ++round) {
    SCOPED_TRACE(round);
    const WideTable table(random);
    const Context context = table.context();
    RuleQuery query{.kind = static_cast<RuleKind>(round % 4), .wants_exceptions = true};
    if (query.kind != RuleKind::exclusions) query.min_support = random() % 3;
    WideRules expected = (table.*definitions[round % 4])();
    std::erase_if(expected, [&](const auto& rule) { return std::get<2>(rule) < query.min_support; });

    WideRules found;
    for (const Rule& rule : PreparedContext(context).rules(query).rules) {
      const WideSet premise = wide_set_of(rule.premise);
      const WideSet conclusion = rule.implies_everything ? ~premise : wide_set_of(rule.conclusion);
      found.emplace(premise.to_string(), conclusion.to_string(), rule.support);
      ASSERT_EQ(rule.exceptions.size(), table.support(premise) - rule.support);
    }
    ASSERT_EQ(found, expected);
  }
}

/// Each object has an attribute of its own and the last one, and the last object has all.
Context arrow_context(Id side) {
  Ids tuples;
  for (Id k = 0; k < side; ++k) tuples.insert(tuples.end(), {k, k, k, side - 1, side - 1, k});
  return generate::numbered({side, side}, std::move(tuples));
}

TEST(LongRows, AreNotReadForEachExtent) {
  const Context context = arrow_context(1000);
  const AttributeTable table(context, {}, {});
  const Rank rank = 500;
  const Extent extent = table.extent_of({&rank, 1});
  EXPECT_EQ(table.maybe_common(extent).size(), 2);
  SupportCounter counter(table);
  counter.count(extent, 1);
  EXPECT_EQ(counter.frequent().size(), 1000);
  EXPECT_EQ(counter.frequent_without_copies(), (Ranks{0, rank, 999}));
  counter.count(extent, 2);
  EXPECT_EQ(counter.most_frequent(), 2);
}

// The least memory limit leaves a call 16 MB, and each of these bases has millions of rules.
TEST(LongRows, ABasisOfUnrelatedRowsIsCountedInLittleMemory) {
  constexpr Id side = 2000;
  const Control control{.threads = 1, .memory_limit = 1};
  const Context arrow = arrow_context(side);
  EXPECT_EQ(PreparedContext(arrow).count_rules({}, control).results, 1 + ((side - 1) * (side - 2) / 2));
  const Context diagonal = generate::where({side, side}, [](auto cell) { return cell[0] == cell[1]; });
  EXPECT_EQ(PreparedContext(diagonal).count_rules({}, control).results, side * (side - 1) / 2);
}

TEST(LongRows, ImplicationsShareALongClosure) {
  constexpr Id width = 10'000;
  const Context context = generate::where({2, width}, [](auto cell) { return cell[0] == 0; });
  EXPECT_EQ(PreparedContext(context).count_rules({}, {.threads = 1, .memory_limit = 1}).results, width);
}

}  // namespace
}  // namespace polyad::tests
