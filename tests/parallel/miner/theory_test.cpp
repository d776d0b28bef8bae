// The library's results against the paper: its definitions, its examples and its propositions.
#include <algorithm>

#include <gtest/gtest.h>

#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"

namespace polyad::tests {
namespace {

class EitherAlgorithm : public testing::TestWithParam<Algorithm> {};

INSTANTIATE_TEST_SUITE_P(Theory, EitherAlgorithm, testing::Values(Algorithm::fast, Algorithm::paper),
                         [](const auto& test) { return test.param == Algorithm::fast ? "fast" : "paper"; });

TEST_P(EitherAlgorithm, ThePapersExampleInTwoDimensions) {
  const Context context = parse_context("1 a\n1 b\n2 b\n2 c\n3 a\n3 c\n", "example").context;
  const Concepts expected{{{{0}, {0, 1}}, {{0}, {}}}, {{{0, 1}, {1}}, {{}, {1}}}, {{{0, 2}, {0}}, {{}, {0}}},
                          {{{1}, {1, 2}}, {{1}, {}}}, {{{1, 2}, {2}}, {{}, {2}}}, {{{2}, {0, 2}}, {{2}, {}}}};
  EXPECT_EQ(unpacked(Miner(context).collect({}, {.algorithm = GetParam()})), expected);
  EXPECT_EQ(Miner(context).collect({Target::concepts}, {.algorithm = GetParam()}).concepts.size(), 8);
}

TEST_P(EitherAlgorithm, ThePapersExampleInThreeDimensions) {
  const Context context =
      parse_context("α 1 a\nα 1 b\nα 3 a\nβ 1 a\nβ 2 a\nβ 3 a\nβ 3 c\n", "example").context;
  EXPECT_EQ(Miner(context).collect({}, {.algorithm = GetParam()}).concepts.size(), 7);
  EXPECT_EQ(
      Miner(context).collect({.constraints = {.min_size = {1}}}, {.algorithm = GetParam()}).concepts.size(),
      4);

  const Concepts of_alpha{{{{0}, {0}, {0, 1}}, {{0}, {}, {}}}, {{{0, 1}, {0, 2}, {0}}, {{0}, {}, {}}}};
  EXPECT_EQ(unpacked(Miner(context).collect({.elements = {{0, 0}}, .constraints = {.min_size = {1}}},
                                            {.algorithm = GetParam()})),
            of_alpha);
}

TEST_P(EitherAlgorithm, TinyContextsFollowTheDefinitions) {
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Context context = tiny_context(random);
    const Concepts all = concepts_by_definition(context);
    const Miner miner(context);
    const Control control{.algorithm = GetParam()};
    for (Query query : {Query{}, any_selection(context, random)}) {
      const Concepts expected = chosen_introducers(all, query);
      ASSERT_EQ(unpacked(miner.collect(query, control)), expected);
      ASSERT_EQ(miner.count(query, control).results, expected.size());

      query = {.target = Target::concepts, .constraints = query.constraints};
      ASSERT_EQ(unpacked(miner.collect(query, control)), constrained(all, query));
      ASSERT_EQ(miner.count(query, control).results, constrained(all, query).size());
    }
  }
}

TEST_P(EitherAlgorithm, ADimensionMayHaveNoElement) {
  for (const generate::Shape& shape : {generate::Shape{0, 2}, {0, 0}, {2, 0, 1}, {0, 2, 0}}) {
    const Context context = generate::numbered(shape, {});
    const Concepts all = concepts_by_definition(context);
    EXPECT_EQ(unpacked(Miner(context).collect({Target::concepts}, {.algorithm = GetParam()})), all);
    EXPECT_EQ(unpacked(Miner(context).collect({}, {.algorithm = GetParam()})), chosen_introducers(all, {}));
  }
}

TEST_P(EitherAlgorithm, EachSliceConceptIsOneIntroduction) {
  const Result result = result_of(generate::uniform({7, 6, 5}, 0.7, 1), {}, {.algorithm = GetParam()});
  std::uint64_t introductions = 0;
  for (const Concept& found : result.concepts) {
    for (const Ids& introduced : found.introduces) introductions += introduced.size();
  }
  EXPECT_EQ(result.summary.slice_concepts, introductions);
  EXPECT_EQ(result.summary.slices, 7 + 6 + 5);
}

/// Voutsadakis's two conditions, for an ordered pair of distinct concepts.
void expect_n_ordered(const Concept& a, const Concept& b) {
  const auto below = [](const Concept& lower, const Concept& upper, std::size_t i) {
    return std::ranges::includes(upper.components[i], lower.components[i]);
  };
  ASSERT_NE(a.components, b.components) << "uniqueness";
  for (std::size_t j = 0; j < a.components.size(); ++j) {
    bool below_elsewhere = true;
    for (std::size_t i = 0; i < a.components.size(); ++i) below_elsewhere &= i == j || below(a, b, i);
    ASSERT_TRUE(!below_elsewhere || below(b, a, j)) << "antiordinal dependency: " << a << " and " << b;
  }
}

TEST(Theory, TheIntroducersAreAnNOrderedSet) {
  for (const generate::Shape& shape : {generate::Shape{20, 20}, {7, 7, 7}, {4, 5, 4, 4}, {3, 3, 3, 3, 3}}) {
    const Concepts found = unpacked(result_of(generate::uniform(shape, 0.6, 1)));
    ASSERT_GT(found.size(), 30);
    for (const Concept& a : found) {
      for (const Concept& b : found) {
        if (&a != &b) expect_n_ordered(a, b);
      }
    }
  }
}

TEST(Theory, ContranominalContextsHaveFewIntroducersAmongManyConcepts) {
  for (const auto& [arity, side, all] : {std::tuple{2U, 12U, 4096U}, {3U, 7U, 2187U}, {4U, 5U, 1024U}}) {
    const Context context = generate::contranominal(arity, side);
    EXPECT_EQ(Miner(context).count({Target::concepts}).results, all);
    EXPECT_EQ(Miner(context).count().results, arity * (arity - 1) * side);
  }
}

TEST(Theory, LatinContextsMeetTheBoundOnSliceConcepts) {
  const Summary summary = count_of(generate::latin(3, 9));
  EXPECT_EQ(summary.slice_concepts, 3 * 9 * 512);
  EXPECT_EQ(summary.results, 13395);
  EXPECT_EQ(count_of(generate::latin(3, 9), {Target::concepts}).results, 22386);
  EXPECT_EQ(count_of(generate::latin(4, 6)).results, 12648);
}

TEST(Theory, TheLargestArityAgreesWithThePaper) {
  generate::Shape shape(max_arity, 2);
  std::fill_n(shape.begin() + 5, 4, 1);  // The paper's algorithm reads every cell.
  const Context context = generate::scattered(shape, 60, 3, 1);
  EXPECT_EQ(unpacked(Miner(context).collect()),
            unpacked(Miner(context).collect({}, {.algorithm = Algorithm::paper})));
}

}  // namespace
}  // namespace polyad::tests
