#include "tests/parallel/cover/checks.hpp"

namespace polyad::tests {
namespace {

TEST(Cover, IsTheBestOfAllSetsOfConcepts) {
  Random random(1);
  std::size_t tried = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Context context = small_context(seed);
    CoverQuery query;
    if (random() % 3 == 0) query.top = between(random, 1, 6);
    const std::size_t per_cent = random() % 3 == 0 ? between(random, 0, 100) : 100;
    query.coverage = static_cast<double>(per_cent) / 100;
    for (std::size_t j = 0; j < context.arity(); ++j) query.min_size.push_back(random() % 8 == 0 ? 2 : 1);
    const Concepts concepts = concepts_of(context, query.min_size);
    if (concepts.size() > 14) continue;

    ++tried;
    SCOPED_TRACE(seed);
    const std::size_t tuples = context.tuple_count();
    const Goal goal{query.top > 0 ? query.top : Goal::any_number,
                    tuples - (((per_cent * tuples) + 99) / 100)};
    const Score best = best_of_all_choices(system_of(context, concepts, Weights(tuples, 1)), goal);
    const ConceptCover cover = Miner(context).cover(query, {.time_limit = ample_time});
    const std::size_t covered = expect_sound(context, cover, concepts);
    EXPECT_TRUE(are_equally_good(goal, {cover.concepts.size(), tuples - covered}, best));
    EXPECT_EQ(cover.lower_bound, best.sets);
    EXPECT_TRUE(cover.optimal);
  }
  EXPECT_GT(tried, 150);
}

// No reduction applies here. By Sperner's theorem, k concepts cover a side of up to k choose k / 2.
TEST(Cover, ProvesWhatOnlyBranchingCan) {
  const Context context = generate_context({.model = Model::contranominal, .shape = {5, 5}});
  const ConceptCover cover = Miner(context).cover({}, {.threads = 1, .time_limit = ample_time});
  EXPECT_EQ(expect_sound(context, cover, concepts_of(context)), 20);
  EXPECT_THAT(std::tuple(cover.concepts.size(), cover.lower_bound, cover.optimal),
              testing::FieldsAre(4, 4, true));
}

TEST(Cover, IsTheSameOnAnyThreads) {
  const Context cube = random_cube(6);
  const auto on = [&](std::size_t threads) {
    return all_of(Miner(cube).cover({}, {.threads = threads, .time_limit = ample_time}).concepts);
  };
  EXPECT_EQ(on(1), on(4));
}

TEST(Cover, FindsPlantedBoxesAmongFarTooManyConcepts) {
  const Context context = generate_context(
      {.model = Model::planted, .shape = {900, 700}, .density = 0, .boxes = 60, .box_shape = {30, 25}});
  const ConceptCover cover = Miner(context).cover({}, {.time_limit = ample_time});
  EXPECT_THAT(std::tuple(cover.concepts.size(), cover.optimal, cover.rest.tuple_count()),
              testing::FieldsAre(60, true, 0));
}

TEST(Cover, OfOneConceptIsTheLargest) {
  const Context context = generate_context({.shape = {3000, 12}, .density = 0.4});
  const Miner miner(context);
  const ConceptCover largest = miner.cover({.top = 1}, {.time_limit = ample_time});
  EXPECT_TRUE(largest.optimal);
  EXPECT_EQ(largest.concepts[0], miner.collect({.target = Target::concepts, .top = 1}).concepts[0]);
}

TEST(Cover, RefusesAWrongShare) {
  const Context context = paper_context();
  EXPECT_THROW(static_cast<void>(Miner(context).cover({.coverage = 95})), InputError);
}

}  // namespace
}  // namespace polyad::tests
