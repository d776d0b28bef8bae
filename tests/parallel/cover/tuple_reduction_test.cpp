#include "cover/tuple_reduction.hpp"

#include "tests/parallel/cover/checks.hpp"

namespace polyad::tests {
namespace {

/// Visits small contexts that have few enough concepts for the brute force.
void for_each_small_context(const auto& visit) {
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    const WalkedContext walked(small_context(seed), seed % 2 == 0);
    const Concepts concepts = concepts_of(walked.context);
    const auto best_for = [&](const Weights& weights, Goal goal = {}) {
      return best_of_all_choices(system_of(walked.context, concepts, weights), goal);
    };
    if (concepts.size() <= 12) visit(walked, concepts, best_for);
  }
}

TEST(TupleReduction, MergingKeepsTheWeightAndTheLeastCover) {
  std::size_t merged = 0;
  for_each_small_context(
      [&](const WalkedContext& walked, const Concepts& /*concepts*/, const auto& best_for) {
        Weights weights = walked.unit_weights();
        merge_dominated_tuples(walked.walker, false, {}, weights);
        merged += weights.size() - count_rows(weights);
        EXPECT_EQ(total(weights), weights.size());
        EXPECT_EQ(best_for(weights).sets, best_for(walked.unit_weights()).sets);
      });
  EXPECT_GT(merged, 100);
}

TEST(TupleReduction, MergingOnlyEqualSlicesKeepsWhatEachConceptCovers) {
  std::size_t merged = 0;
  for_each_small_context(
      [&](const WalkedContext& walked, const Concepts& concepts, const auto& /*best_for*/) {
        Weights weights = walked.unit_weights();
        merge_dominated_tuples(walked.walker, true, {}, weights);
        merged += weights.size() - count_rows(weights);
        for (const Concept& found : concepts) {
          std::uint64_t weight = 0;
          for (const Row t : tuples_in(walked.context, found.components)) weight += weights[t];
          EXPECT_EQ(weight, area_of(found.components));
        }
      });
  EXPECT_GT(merged, 20);
}

TEST(TupleReduction, ForcedConceptsArePartOfALeastCover) {
  std::size_t all_forced = 0;
  for_each_small_context([&](const WalkedContext& walked, const Concepts& concepts, const auto& best_for) {
    Weights weights = walked.unit_weights();
    const BoxList forced = take_forced_concepts(walked.walker, {}, ample_work, weights);
    all_forced += forced.size();
    EXPECT_EQ(forced.size() + best_for(weights).sets, best_for(walked.unit_weights()).sets);
    Weights left = walked.unit_weights();
    Sides box;
    for (std::size_t k = 0; k < forced.size(); ++k) {
      forced.unpack(k, box);
      EXPECT_TRUE(has_concept(concepts, box));
      for (const Row t : tuples_in(walked.context, box)) left[t] = 0;
    }
    EXPECT_EQ(weights, left);
  });
  EXPECT_GT(all_forced, 100);
}

TEST(TupleReduction, AFoolingSetIsALowerBound) {
  for_each_small_context(
      [&](const WalkedContext& walked, const Concepts& /*concepts*/, const auto& best_for) {
        const Weights weights = walked.unit_weights();
        EXPECT_LE(count_fooling_set(walked.walker, {}, ample_work, weights), best_for(weights).sets);
      });
  const WalkedContext stairs(staircase(30));
  Weights weights = stairs.unit_weights();
  merge_dominated_tuples(stairs.walker, false, {}, weights);
  EXPECT_EQ(count_fooling_set(stairs.walker, {}, ample_work, weights), 30);
}

TEST(TupleReduction, SettledElementsGoWithAllTheirTuples) {
  const Context context = staircase(3);
  EXPECT_FALSE(without_settled_elements(context, {1, 0, 1, 0, 0, 1}, {}));
  const WeightedContext left =
      without_settled_elements(context, {2, 0, 0, 0, 0, 4}, {}).value_or(WeightedContext{context, {}});
  EXPECT_EQ(left.weights, (Weights{2, 0, 4}));
  EXPECT_THAT(left.context.tuple(1), testing::ElementsAre(2, 0));
}

TEST(TupleReduction, DoesNothingOnceTheTimeIsUp) {
  const WalkedContext stairs(staircase(10));
  Weights weights = stairs.unit_weights();
  merge_dominated_tuples(stairs.walker, false, late_call(), weights);
  EXPECT_TRUE(take_forced_concepts(stairs.walker, late_call(), ample_work, weights).empty());
  EXPECT_EQ(weights, stairs.unit_weights());
}

}  // namespace
}  // namespace polyad::tests
