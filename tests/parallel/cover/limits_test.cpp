#include <set>

#include "tests/parallel/cover/checks.hpp"

namespace polyad::tests {
namespace {

TEST(CoverLimits, ACoverIsSoundWithNoTimeOrNoMemoryToListConcepts) {
  for (const Context& context : {random_cube(8), generate_context({.shape = {24, 20}}), staircase(40),
                                 generate_context({.shape = {3, 4, 3, 4, 3}, .density = 0.8})}) {
    for (const Seconds time : {Seconds(0), Seconds(0.02)}) {
      const Miner miner(context);
      const auto covered_by = [&](const CoverQuery& query) {
        const ConceptCover cover = miner.cover(query, {.threads = 2, .time_limit = time, .memory_limit = 1});
        EXPECT_LE(cover.concepts.size(), query.top > 0 ? query.top : context.tuple_count());
        return expect_sound(context, cover, concepts_of(context, query.min_size));
      };
      EXPECT_EQ(covered_by({}), context.tuple_count());
      EXPECT_GE(covered_by({.coverage = 0.5}), context.tuple_count() / 2);
      EXPECT_GT(covered_by({.top = 3}), 3);
      EXPECT_GT(covered_by({.min_size = {2}}), 8);
    }
  }
}

// This context is large enough that the local search is refused its memory, so only the last steps run.
TEST(CoverLimits, WithNoMemoryForASearchTheFibresGiveTheCover) {
  const Context context = staircase(500);
  const Miner miner(context);
  const Control full{.threads = 1, .time_limit = Seconds(0), .memory_limit = 1};
  const ConceptCover whole = miner.cover({}, full);
  EXPECT_THAT(std::tuple(whole.concepts.size(), whole.rest.tuple_count()), testing::FieldsAre(500, 0));

  // Each further level of boxes halves what is left of a staircase.
  const ConceptCover part = miner.cover({.coverage = 0.87}, full);
  EXPECT_EQ(part.concepts.size(), 7);
  EXPECT_LE(part.rest.tuple_count(), context.tuple_count() * 13 / 100);
  EXPECT_EQ(miner.cover({.top = 3}, full).new_tuples,
            std::vector(part.new_tuples.begin(), part.new_tuples.begin() + 3));
}

TEST(CoverLimits, APartIsGoodHoweverShortTheTime) {
  const Context context = generate_context({.shape = {3000, 12}, .density = 0.4});
  EXPECT_GT(Miner(context).cover({.top = 2}, {.time_limit = Seconds(0)}).new_tuples.at(0), 1000);
}

TEST(CoverLimits, AHurriedPartTakesNoMoreBoxesThanWholeFibresDo) {
  const Context context = generate_context({.shape = {90, 90}});
  const ConceptCover cover = Miner(context).cover({.coverage = 0.9}, {.time_limit = Seconds(0)});
  EXPECT_LE(cover.concepts.size(), 81);
  EXPECT_LE(cover.rest.tuple_count(), context.tuple_count() / 10);
}

TEST(CoverLimits, UnderLeastSizesWhatWasNotFoundInTimeIsLeftInTheRest) {
  const Context context = generate_context({.shape = {600, 200}});
  const ConceptCover cover = Miner(context).cover({.min_size = {30, 4}}, {.time_limit = Seconds(0)});
  EXPECT_FALSE(cover.optimal);
  EXPECT_GT(cover.rest.tuple_count(), 0);
  ASSERT_GT(cover.concepts.size(), 0);
  std::set<Row> covered;
  for (const Concept& found : cover.concepts) {
    EXPECT_THAT(found.components,
                testing::ElementsAre(testing::SizeIs(testing::Ge(30)), testing::SizeIs(testing::Ge(4))));
    const Rows tuples = tuples_in(context, found.components);
    EXPECT_EQ(tuples.size(), area_of(found.components));
    covered.insert(tuples.begin(), tuples.end());
  }
  EXPECT_EQ(covered.size() + cover.rest.tuple_count(), context.tuple_count());
}

TEST(CoverLimits, WithNoTimeTheCoverIsAlwaysTheSame) {
  const Context context = random_cube(12);
  const auto on = [&](std::size_t threads) {
    return all_of(Miner(context).cover({}, {.threads = threads, .time_limit = Seconds(0)}).concepts);
  };
  EXPECT_EQ(on(1), on(4));
}

TEST(CoverLimits, TheFlagEndsACover) {
  std::atomic<bool> stop = false;
  const Control control{
      .stop = &stop, .time_limit = ample_time, .progress = [&](const Progress&) { stop = true; }};
  const Context cube = random_cube(20);
  const Miner miner(cube, {});
  EXPECT_THROW(static_cast<void>(miner.cover({}, control)), Stopped);
}

}  // namespace
}  // namespace polyad::tests
