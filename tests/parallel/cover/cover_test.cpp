#include <algorithm>
#include <bit>
#include <map>
#include <numeric>

#include <gmock/gmock.h>

#include "tests/support/contexts.hpp"
#include "tests/support/definitions.hpp"

namespace polyad::tests {
namespace {

using Marks = std::vector<bool>;

Marks tuples_in(const Context& context, const Concept& found) {
  Marks marks(context.tuple_count(), true);
  for (std::size_t t = 0; t < marks.size(); ++t) {
    for (std::size_t j = 0; j < context.arity(); ++j)
      marks[t] = marks[t] && std::ranges::binary_search(found.components[j], context.tuple(t)[j]);
  }
  return marks;
}

/// Returns the number of tuples that are covered.
std::size_t expect_sound(const Context& context, const ConceptCover& cover, const Concepts& allowed) {
  Marks covered(context.tuple_count());
  for (std::size_t k = 0; k < cover.concepts.size(); ++k) {
    EXPECT_TRUE(std::ranges::binary_search(allowed, cover.concepts[k])) << cover.concepts[k];
    const auto before = std::ranges::count(covered, true);
    const Marks own = tuples_in(context, cover.concepts[k]);
    for (std::size_t t = 0; t < own.size(); ++t) covered[t] = covered[t] || own[t];
    EXPECT_GT(cover.new_tuples.at(k), 0);
    EXPECT_EQ(cover.new_tuples.at(k), std::ranges::count(covered, true) - before);
  }
  EXPECT_TRUE(std::ranges::is_sorted(cover.new_tuples, std::greater()));
  EXPECT_LE(cover.lower_bound, cover.concepts.size());
  std::size_t left = 0;
  for (std::size_t t = 0; t < covered.size(); ++t) {
    if (covered[t]) continue;
    EXPECT_TRUE(left < cover.rest.tuple_count() &&
                std::ranges::equal(cover.rest.tuple(left), context.tuple(t)));
    ++left;
  }
  EXPECT_EQ(cover.rest.tuple_count(), left);
  return covered.size() - left;
}

/// For each number of these concepts, the most tuples that so many cover, of 64 at most.
std::vector<std::size_t> most_covered(const Context& context, const Concepts& concepts) {
  std::vector<std::uint64_t> unions{0};
  std::vector<std::size_t> most(concepts.size() + 1);
  for (const Concept& found : concepts) {
    std::uint64_t own = 0;
    for (const bool is_in : tuples_in(context, found)) own = (2 * own) + (is_in ? 1 : 0);
    for (std::size_t k = 0, known = unions.size(); k < known; ++k) unions.push_back(unions[k] | own);
  }
  for (std::size_t some = 0; some < unions.size(); ++some)
    most[std::popcount(some)] = std::max<std::size_t>(most[std::popcount(some)], std::popcount(unions[some]));
  return most;
}

Concepts concepts_of(const Context& context, std::vector<std::size_t> min_size = {1}) {
  return all_of(
      Miner(context).collect({.target = Target::concepts, .constraints = {std::move(min_size)}}).concepts);
}

TEST(Cover, IsTheBestOfAllSetsOfConcepts) {
  const std::vector<std::vector<std::size_t>> shapes{{5, 5},    {6, 7},       {3, 3, 4},
                                                     {4, 4, 2}, {2, 3, 2, 3}, {2, 2, 2, 2, 2}};
  Random random(1);
  std::size_t tried = 0;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const Context context = generate_context({.shape = shapes[seed % shapes.size()],
                                              .density = 0.2 + (0.1 * static_cast<double>(random() % 7)),
                                              .seed = seed});
    CoverQuery query;
    if (random() % 3 == 0) query.top = between(random, 1, 6);
    const std::size_t per_cent = random() % 3 == 0 ? between(random, 0, 100) : 100;
    query.coverage = static_cast<double>(per_cent) / 100;
    for (std::size_t j = 0; j < context.arity(); ++j) query.min_size.push_back(random() % 8 == 0 ? 2 : 1);
    const Concepts concepts = concepts_of(context, query.min_size);
    if (concepts.size() > 16) continue;

    ++tried;
    SCOPED_TRACE(seed);
    std::vector<std::size_t> most = most_covered(context, concepts);
    if (query.top > 0) most.resize(std::min(most.size(), query.top + 1));
    const std::size_t wanted = std::min(most.back(), ((per_cent * context.tuple_count()) + 99) / 100);
    const auto least = std::ranges::lower_bound(most, wanted) - most.begin();
    const ConceptCover cover = Miner(context).cover(query, {.time_limit = Seconds(600)});
    EXPECT_GE(expect_sound(context, cover, concepts), wanted);
    EXPECT_THAT(std::tuple(cover.concepts.size(), cover.lower_bound, cover.optimal),
                testing::FieldsAre(least, least, true));
  }
  EXPECT_GT(tried, 150);
}

// No reduction applies here. By Sperner's theorem, k concepts cover a side of up to k choose k / 2.
TEST(Cover, ProvesWhatOnlyBranchingCanAndTheSameOnAnyThreads) {
  const Context context = generate_context({.model = Model::contranominal, .shape = {5, 5}});
  const ConceptCover cover = Miner(context).cover({}, {.threads = 1, .time_limit = Seconds(600)});
  EXPECT_EQ(expect_sound(context, cover, concepts_of(context)), 20);
  EXPECT_THAT(std::tuple(cover.concepts.size(), cover.lower_bound, cover.optimal),
              testing::FieldsAre(4, 4, true));

  const Context cube = random_cube(6);
  const auto on = [&](std::size_t threads) {
    return all_of(Miner(cube).cover({}, {.threads = threads, .time_limit = Seconds(600)}).concepts);
  };
  EXPECT_EQ(on(1), on(4));
}

TEST(Cover, FindsPlantedBoxesAmongFarTooManyConcepts) {
  const Context context = generate_context(
      {.model = Model::planted, .shape = {900, 700}, .density = 0, .boxes = 60, .box_shape = {30, 25}});
  const ConceptCover cover = Miner(context).cover({}, {.time_limit = Seconds(600)});
  EXPECT_THAT(std::tuple(cover.concepts.size(), cover.optimal, cover.rest.tuple_count()),
              testing::FieldsAre(60, true, 0));
}

TEST(Cover, IsSoundWithNoTimeOrNoMemoryToListConcepts) {
  for (const Context& context : {random_cube(8), generate_context({.shape = {24, 20}})}) {
    for (const Seconds time : {Seconds(1e-9), Seconds(0.05)}) {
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

TEST(Cover, APartIsGoodHoweverShortTheTime) {
  const Context context = generate_context({.shape = {3000, 12}, .density = 0.4});
  const Miner miner(context);
  EXPECT_GT(miner.cover({.top = 2}, {.time_limit = Seconds(1e-9)}).new_tuples.at(0), 1000);
  const ConceptCover largest = miner.cover({.top = 1}, {.time_limit = Seconds(600)});
  EXPECT_TRUE(largest.optimal);
  EXPECT_EQ(largest.concepts[0], miner.collect({.target = Target::concepts, .top = 1}).concepts[0]);
}

TEST(Cover, GivesUpOnLeastSizesWhenTheTimeIsOver) {
  const Context context = generate_context({.shape = {600, 200}});
  EXPECT_FALSE(Miner(context).cover({.min_size = {60, 8}}, {.time_limit = Seconds(1e-9)}).optimal);
}

TEST(Cover, HeedsTheFlagAndRefusesAWrongShare) {
  const Context context = endless_context();
  const std::atomic<bool> stop = true;
  EXPECT_THROW(static_cast<void>(Miner(context).cover({}, {.stop = &stop})), Stopped);
  EXPECT_THROW(static_cast<void>(Miner(context).cover({.coverage = 95})), InputError);
}

}  // namespace
}  // namespace polyad::tests
