#include "cover/box_grower.hpp"

#include "tests/parallel/cover/checks.hpp"

namespace polyad::tests {
namespace {

TEST(BoxGrower, GivesAConceptOfTheLeastSizesWithTheSeed) {
  std::size_t grown = 0;
  for (std::uint64_t seed = 0; seed < 84; ++seed) {
    SCOPED_TRACE(seed);
    const WalkedContext walked(small_context(seed));
    std::vector<std::size_t> min_size(walked.context.arity(), 1);
    if (seed >= 42) min_size[0] = min_size[1] = 2;
    const CheckedConstraints constraints(walked.context, {.min_size = min_size});
    const Weights weights = walked.unit_weights();
    const SetSystem system = system_of(walked.context, concepts_of(walked.context, min_size), weights);
    const std::vector<std::int64_t> worth(weights.size(), 1);
    const Call call;
    BoxGrower grower(walked.walker, weights, constraints, call, {});
    generate::Random random(seed);
    for (Row row = 0; row < weights.size(); ++row) {
      const Rows rows = grower.best_with(row, worth, random).rows;
      if (rows.empty() && seed >= 42) continue;
      ++grown;
      EXPECT_THAT(rows, testing::Contains(row));
      EXPECT_THAT(system.sets, testing::Contains(rows));
    }
  }
  EXPECT_GT(grown, 1000);
}

/// A grower for which each tuple is a row, and is worth the same.
struct PlainGrower {
  PlainGrower(Context context, Call given, BoxGrower::Overtime overtime)
      : walked(std::move(context)),
        call(std::move(given)),
        grower(walked.walker, weights, constraints, call, overtime) {}

  ChosenSet best_with(Row row) { return grower.best_with(row, worth, random); }

  WalkedContext walked;
  Call call;
  Weights weights = walked.unit_weights();
  std::vector<std::int64_t> worth = std::vector<std::int64_t>(weights.size(), 1);
  CheckedConstraints constraints{walked.context, {}};
  generate::Random random{1};
  BoxGrower grower;
};

TEST(BoxGrower, KeepsTheSidesOfALargeBoxAndListsItsRowsAnew) {
  PlainGrower plain(staircase(101), {}, {});
  // The last row's first tuple is in every concept, and the middle one is the largest.
  ChosenSet set = plain.best_with(100 * 101 / 2);
  EXPECT_THAT(set.box, testing::ElementsAre(testing::SizeIs(51), testing::SizeIs(51)));
  const Rows rows = std::exchange(set.rows, {});
  plain.grower.restore_rows(set);
  EXPECT_EQ(set.rows, rows);
  EXPECT_EQ(rows, tuples_in(plain.walked.context, set.box));
  EXPECT_THAT(plain.best_with(0).box, testing::IsEmpty());
}

TEST(BoxGrower, StopsWithinABoxWhenItsOvertimeIsUsedUp) {
  const Context context = generate_context({.shape = {200, 200}, .density = 0.98});
  const std::size_t in_time = PlainGrower(context, {}, {}).best_with(0).rows.size();
  PlainGrower late(context, late_call(), {.growing = 50'000, .in_all = 50'000});
  EXPECT_FALSE(late.grower.is_exhausted());
  EXPECT_THAT(late.best_with(0).rows.size(), testing::AllOf(testing::Gt(300), testing::Lt(in_time / 2)));
  EXPECT_TRUE(late.grower.is_exhausted());
}

}  // namespace
}  // namespace polyad::tests
