#include "cover/integer_program.hpp"

#include "tests/parallel/cover/checks.hpp"

namespace polyad::tests {
namespace {

TEST(IntegerProgram, FindsAndProvesTheBestOfAllChoices) {
  Random random(1);
  const Call call;
  for (std::size_t round = 0; round < 90; ++round) {
    SCOPED_TRACE(round);
    const SetSystem system = small_system(random);
    const Goal goal = any_goal(round, system.weights, random);
    const Score best = best_of_all_choices(system, goal);
    if (goal.has_sets_to_spare(best)) continue;

    Ids first(std::min(goal.most_sets, system.sets.size()));
    std::iota(first.begin(), first.end(), 0);
    const IntegerProgram::Outcome outcome =
        IntegerProgram(system, goal, call).improve_on(system.score_of(first), 1'000'000'000);
    const Score score = system.score_of(outcome.better.value_or(first));
    EXPECT_TRUE(outcome.is_proven);
    EXPECT_TRUE(are_equally_good(goal, score, best));
    EXPECT_EQ(outcome.lower_bound, best.sets);
  }
}

TEST(IntegerProgram, ClaimsNothingFalseOnceTheTimeIsUp) {
  const Context context = generate_context({.model = Model::contranominal, .shape = {6, 6}});
  const SetSystem system = system_of(context, concepts_of(context), Weights(30, 1));
  const Call call = late_call();
  // Six concepts cover this context by its rows, and the least cover has four.
  const IntegerProgram::Outcome outcome = IntegerProgram(system, {}, call).improve_on({6, 0}, 1'000'000'000);
  EXPECT_FALSE(outcome.is_proven);
  EXPECT_LE(outcome.lower_bound, 4);
}

}  // namespace
}  // namespace polyad::tests
