#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include <gmock/gmock.h>

#include <polyad/context.hpp>
#include <polyad/error.hpp>
#include <polyad/generate.hpp>
#include <polyad/miner.hpp>

#include "generate/random.hpp"
#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

using generate::Shape;

std::set<Ids> tuples_of(const Context& context) {
  std::set<Ids> tuples;
  for (std::size_t t = 0; t < context.tuple_count(); ++t)
    tuples.emplace(context.tuple(t).begin(), context.tuple(t).end());
  return tuples;
}

std::vector<std::size_t> counts_in(const Context& context, std::size_t dimension) {
  std::vector<std::size_t> counts(context.dimension(dimension).size());
  for (std::size_t t = 0; t < context.tuple_count(); ++t) ++counts[context.tuple(t)[dimension]];
  return counts;
}

/// Expects a count of independent events to lie within five standard deviations of its mean.
void expect_about(std::size_t count, double mean) {
  EXPECT_NEAR(static_cast<double>(count), mean, 5 * std::sqrt(mean));
}

TEST(Generate, ItsLogarithmsAgreeWithTheLibrary) {
  generate::Random random(1);
  for (int k = 0; k < 1000; ++k) {
    const double x = std::ldexp(1 - random.fraction(), -k % 60);
    EXPECT_NEAR(generate::natural_log(x) / std::log(x), 1, 1e-15);
    EXPECT_NEAR(generate::hazard(x / 4) / -std::log1p(-x / 4), 1, 1e-15);
  }
}

TEST(Generate, UniformReachesEveryCellAlike) {
  for (const auto& [density, seeds] : {std::pair(0.03, 10'000), {0.4, 1000}}) {
    std::map<Ids, std::size_t> hits;
    for (int seed = 0; seed < seeds; ++seed) {
      for (const Ids& tuple : tuples_of(generate::uniform({3, 1, 4}, density, seed))) ++hits[tuple];
    }
    EXPECT_EQ(hits.size(), 12);
    for (const auto& [tuple, count] : hits) expect_about(count, density * seeds);
  }
}

TEST(Generate, EverySetOfSoManyTuplesIsAsLikely) {
  std::map<std::set<Ids>, std::size_t> hits;
  for (std::uint64_t seed = 0; seed < 3000; ++seed)
    ++hits[tuples_of(generate_context({.shape = {2, 3}, .tuples = 2, .seed = seed}))];
  EXPECT_EQ(hits.size(), 15);
  for (const auto& [tuples, count] : hits) expect_about(count, 200);
}

TEST(Generate, AHugeShapeIsUniformInItsHighAndItsLowDigits) {
  const Context context = generate_context({.shape = Shape(max_arity, max_elements), .density = 8e-125});
  expect_about(context.tuple_count(), 8000);
  for (std::size_t j = 0; j < max_arity; ++j) {
    std::array<std::size_t, 8> high{};
    std::array<std::size_t, 8> low{};
    for (std::size_t t = 0; t < context.tuple_count(); ++t) {
      ++high.at(context.tuple(t)[j] / (max_elements / 8));
      ++low.at(context.tuple(t)[j] % 8);
    }
    for (const std::size_t count : high) expect_about(count, 1000);
    for (const std::size_t count : low) expect_about(count, 1000);
  }
}

TEST(Generate, ATupleCountIsExact) {
  for (const Model model : {Model::uniform, Model::dirichlet, Model::planted}) {
    for (const Shape& shape : {Shape{5, 4, 3}, {60, 1}, {1, 60}, Shape(4, max_elements)}) {
      for (const std::uint64_t tuples : {0, 1, 7, 30, 59, 60}) {
        for (std::uint64_t seed = 0; seed < 5; ++seed)
          EXPECT_EQ(generate_context({.model = model, .shape = shape, .tuples = tuples, .seed = seed})
                        .tuple_count(),
                    tuples);
      }
    }
  }
}

TEST(Generate, DirichletCountsFollowTheirDistribution) {
  // With 4 possible counts and a precision b, two objects share theirs with probability (1 + b/4) / (1 + b).
  std::size_t shared = 0;
  std::array<std::size_t, 4> hits{};
  for (std::uint64_t seed = 0; seed < 4000; ++seed) {
    const auto counts = counts_in(
        generate_context({.model = Model::dirichlet, .shape = {3, 3}, .seed = seed, .precision = 2}), 0);
    shared += counts[1] == counts[2];
    ++hits.at(counts[2]);
  }
  expect_about(shared, 2000);
  for (const std::size_t count : hits) expect_about(count, 1000);
}

TEST(Generate, DirichletHasTheDensityOnAverage) {
  for (const double density : {0.001, 0.1, 0.5, 0.9}) {
    const Context context = generate_context(
        {.model = Model::dirichlet, .shape = {4000, 5, 5}, .density = density, .precision = 1e9});
    EXPECT_NEAR(describe(context).density / density, 1, 0.25);
  }
}

TEST(Generate, PlantedBoxesAreFoundAgain) {
  Recipe recipe{.model = Model::planted,
                .shape = {300, 200, 100},
                .density = 0.001,
                .boxes = 3,
                .box_shape = {6, 5, 4}};
  EXPECT_EQ(
      count_of(generate_context(recipe), {.target = Target::concepts, .constraints = {.min_size = {6, 5, 4}}})
          .results,
      3);
  recipe.density = 0;
  EXPECT_EQ(generate_context(recipe).tuple_count(), 360);
  recipe.dropout = 0.75;
  expect_about(generate_context(recipe).tuple_count(), 90);
}

TEST(Generate, AShuffleKeepsEveryCountAndMovesTuples) {
  for (const Context& context :
       {generate::scattered({200, 30, 200}, 3000, 3, 1), generate::uniform({12, 9}, 0.6, 1),
        generate::latin(4, 4), generate::scattered({9000, 9000, 9000}, 4000, 1, 1)}) {
    const Context shuffled = shuffle_context(context);
    for (std::size_t j = 0; j < context.arity(); ++j)
      EXPECT_EQ(counts_in(shuffled, j), counts_in(context, j));
    EXPECT_NE(tuples_of(shuffled), tuples_of(context));
    EXPECT_NE(tuples_of(shuffled), tuples_of(shuffle_context(context, {.seed = 2})));
  }
  EXPECT_EQ(shuffle_context(generate::numbered({2, 0}, {})).tuple_count(), 0);
}

TEST(Generate, EveryShuffleIsAsLikely) {
  std::map<std::set<Ids>, std::size_t> hits;
  for (std::uint64_t seed = 0; seed < 1200; ++seed)
    ++hits[tuples_of(shuffle_context(generate::contranominal(2, 3), {seed}))];
  EXPECT_EQ(hits.size(), 6);
  for (const auto& [tuples, count] : hits) expect_about(count, 200);
}

// Users publish seeds, so these must never change.
TEST(GenerateCommand, ASeedGivesTheSameBytesForEver) {
  const Sandbox sandbox;
  for (const auto& [arguments, checksum] : {
           std::pair("uniform --shape 30,20,25", "540973988 74339\n"),
           {"uniform --shape 300,200,250 --density 1e-4", "2091657954 18752\n"},
           {"uniform --shape 30,20,25 --tuples 4000", "1717101200 39596\n"},
           {"uniform --shape 100000000,100000000,100000000,7 --tuples 500", "173315867 15351\n"},
           {"dirichlet --shape 30,20,25", "1251045723 54134\n"},
           {"dirichlet --shape 30,20,25 --density 0.8", "123496851 125288\n"},
           {"dirichlet --shape 5000,2000,2000 --tuples 900", "1942984786 14131\n"},
           {"planted --shape 30,20,25", "1560558149 33970\n"},
           {"planted --shape 30,20,25 --tuples 900 --dropout 0.1", "490889163 8911\n"},
           {"contranominal --shape 4,4,4", "538591795 494\n"},
           {"latin --shape 4,4,4", "19763139 398\n"},
           {"shuffle --like <(polyad generate latin --shape 5,5,5)", "892350839 814\n"},
           {"shuffle --like <(polyad generate uniform --shape 9000,9000,9000 --tuples 5000)",
            "479254053 83138\n"},
       }) {
    EXPECT_EQ(sandbox.output_of(std::string("polyad generate --seed 7 ") + arguments + " | cksum"), checksum)
        << arguments;
  }
}

TEST(GenerateCommand, RefusesAWrongRecipeAndWritesNothing) {
  const Sandbox sandbox;
  for (const auto& [arguments, message] : {
           std::pair("normal --shape 3,3", "uniform, dirichlet"),
           {"uniform", "needs a shape"},
           {"uniform --shape 3", "2 to 16 sides"},
           {"uniform --shape 3,0", "from 1 to"},
           {"uniform --shape 3,3 --density 30", "from 0 to 1"},
           {"uniform --shape 3,3 --density nan", "numbers such as"},
           {"uniform --shape 3,3 --tuples 10", "only 9 cells"},
           {"uniform --shape 3,3 --tuples 1.5", "whole numbers"},
           {"uniform --shape 3,3 --tuples 1 --density 0.5", "not both"},
           {"uniform --shape 100000,100000,100000", "about 5e+14 tuples"},
           {"uniform --shape 3,3 --boxes 2", "planted"},
           {"uniform --shape 3,3 --like cube.csv", "shuffle"},
           {"dirichlet --shape 3,3 --precision 0", "above 0"},
           {"planted --shape 3,3 --box-shape 4,1", "--box-shape needs 2 sides"},
           {"planted --shape 9,9 --box-shape 4,4 --tuples 10", "boxes alone"},
           {"latin --shape 3,4", "equal sides"},
           {"latin --shape 3,3 --density 0.5", "leave out"},
           {"shuffle", "--like"},
           {"shuffle --like cube.csv --density 0.5", "only --seed"},
       }) {
    const Finished finished = sandbox.run(std::string("polyad generate -o new.tns ") + arguments);
    EXPECT_EQ(finished.status, 2) << arguments;
    EXPECT_THAT(finished.err, testing::HasSubstr(message));
  }
  EXPECT_NE(sandbox.run("test -e new.tns").status, 0);
}

}  // namespace
}  // namespace polyad::tests
