#include "cover/local_search.hpp"

#include "cover/box_grower.hpp"
#include "tests/parallel/cover/checks.hpp"

namespace polyad::tests {
namespace {

TEST(LocalSearch, KeepsATrueScoreAndMostlyFindsTheBest) {
  Random random(1);
  std::size_t best_found = 0;
  for (std::size_t round = 0; round < 150; ++round) {
    SCOPED_TRACE(round);
    const SetSystem system = small_system(random);
    const Goal goal = any_goal(round, system.weights, random);
    ListedSets source(system);
    LocalSearch search(system.weights, goal, source, round);
    for (int step = 0; step < 200 && search.can_step(); ++step) {
      const Score before = search.best_score();
      search.step();
      ASSERT_FALSE(goal.prefers(before, search.best_score()));
    }
    const Score score = search.best_score();
    EXPECT_THAT(score_of(search.best(), system.weights), testing::FieldsAre(score.sets, score.uncovered));
    EXPECT_LE(score.sets, goal.most_sets);
    best_found += are_equally_good(goal, score, best_of_all_choices(system, goal));
  }
  EXPECT_GE(best_found, 140);
}

// The rows of all the boxes of a staircase would take memory in the cube of its side.
TEST(LocalSearch, HoldsLargeBoxesAsTheirSides) {
  const WalkedContext walked(staircase(80));
  const Weights weights = walked.unit_weights();
  const CheckedConstraints constraints(walked.context, {});
  const Call call;
  for (const Goal goal : {Goal{}, Goal{.most_sets = 10}}) {
    BoxGrower grower(walked.walker, weights, constraints, call, {});
    LocalSearch search(weights, goal, grower, 1);
    for (int step = 0; step < 30; ++step) search.step();
    std::vector<ChosenSet> sets = search.best();
    std::size_t large = 0;
    for (ChosenSet& set : sets) {
      EXPECT_LE(set.rows.size(), 64 + (8 * 81));
      large += set.rows.empty();
      if (set.rows.empty()) grower.restore_rows(set);
    }
    EXPECT_GT(large, sets.size() / 2);
    EXPECT_EQ(score_of(sets, weights).uncovered, search.best_score().uncovered);
  }
}

TEST(LocalSearch, LeavesItsFirstCoverUnfinishedWhenTheSourceIsExhausted) {
  const WalkedContext walked(staircase(80));
  const Weights weights = walked.unit_weights();
  const CheckedConstraints constraints(walked.context, {});
  const Call call = late_call();
  BoxGrower grower(walked.walker, weights, constraints, call, {.in_all = 5000});
  const Score score = LocalSearch(weights, {}, grower, 1).best_score();
  EXPECT_THAT(score, testing::FieldsAre(testing::Gt(0), testing::Gt(0)));
}

}  // namespace
}  // namespace polyad::tests
