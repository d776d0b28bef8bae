#include <gtest/gtest.h>

#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"

namespace polyad::tests {
namespace {

TEST(RuleDelivery, HasOneOrderOnAnyThreadsAndALimitKeepsTheFirst) {
  const Context context = generate_context({.shape = {400, 70}, .density = 0.08});
  const PreparedContext prepared(context);
  for (const RuleKind kind : {RuleKind::implications, RuleKind::exclusions, RuleKind::associations}) {
    const RuleQuery query{.kind = kind, .min_support = 1};
    std::vector<Rule> all = prepared.rules(query, {.threads = 1}).rules;
    ASSERT_GT(all.size(), 100);
    EXPECT_TRUE(prepared.rules(query, {.threads = 4}).rules == all);
    EXPECT_TRUE(prepared.count_rules(query, {.limit = all.size()}).complete);
    const RuleResult some = prepared.rules(query, {.threads = 4, .limit = 100});
    all.resize(100);
    EXPECT_TRUE(some.rules == all);
    EXPECT_EQ(some.summary.stopped_by, Stop::limit);
  }
}

TEST(RuleDelivery, AnEndlessSearchHeedsTheTime) {
  const Context context = generate_context({.model = Model::contranominal, .shape = {80, 80}});
  for (const RuleKind kind : {RuleKind::implications, RuleKind::associations})
    EXPECT_EQ(PreparedContext(context).count_rules({kind}, {.time_limit = Seconds(0.02)}).stopped_by,
              Stop::time_limit);
}

TEST(RuleDelivery, WritesLongRulesInShortRounds) {
  // The first object has every attribute, and each implies all the others.
  constexpr Id width = 20'000;
  const Context context = generate::where({2, width}, [](auto cell) { return cell[0] == 0; });
  std::atomic<bool> stop = false;
  const Summary summary = PreparedContext(context).write_rules(
      {RuleKind::unary}, RuleFormat::text, [&](std::string_view /*text*/) { stop = true; }, {.stop = &stop});
  EXPECT_EQ(summary.stopped_by, Stop::request);
  EXPECT_GT(summary.results, 0);
  EXPECT_LT(summary.results * width, 500'000);
}

TEST(RuleDelivery, KeepsTheMemoryLimit) {
  const Context unused = generate::numbered({max_elements, 2}, {0, 0, 1, 1});
  EXPECT_THROW(PreparedContext(unused, {}, {.memory_limit = 1}), MemoryExceeded);
  const Context endless = generate::uniform({2000, 2000}, 0.01, 1);
  EXPECT_THROW(static_cast<void>(PreparedContext(endless).rules({}, {.memory_limit = 1})), MemoryExceeded);
}

TEST(RuleDelivery, RulesWithOneLargeConclusionHaveOneLift) {
  // Each attribute from the third on has one object, and implies the first two, which half of all objects
  // have.
  constexpr Id objects = 40'000;
  const Context context = generate::where({objects, 12}, [](auto cell) {
    return cell[1] < 2 ? cell[0] % 2 == 0 || cell[0] == 1 + (2 * cell[1]) : cell[0] == 2 * cell[1];
  });
  const std::vector<Rule> rules = PreparedContext(context).rules({RuleKind::unary}, {.threads = 4}).rules;
  ASSERT_EQ(rules.size(), 10);
  for (const Rule& rule : rules) EXPECT_EQ(rule.lift, 2);
}

}  // namespace
}  // namespace polyad::tests
