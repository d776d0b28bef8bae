#include <algorithm>
#include <cmath>

#include <gtest/gtest.h>

#include "miner/search.hpp"
#include "support/for_each.hpp"
#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"
#include "tests/support/runs.hpp"

namespace polyad::tests {
namespace {

TreeSizeEstimator::Figures sampled(const polyad::Run& run, double beam, int rounds) {
  TreeSizeEstimator::Figures mean;
  Call().execute([&] {
    const Search search(run, {}, Mode::count, make_idle_sink);
    TreeSizeEstimator estimator(search.problem(), search.plan(), 1);
    for (int round = 0; round < rounds; ++round) {
      estimator.start_round(beam);
      while (estimator.step()) continue;
      mean.results += estimator.figures().results / rounds;
    }
  });
  return mean;
}

TEST(TreeSizeEstimator, ABeamThatHoldsEveryNodeCountsExactly) {
  for (const Context& context : mixed_contexts()) {
    for (const Target target : {Target::introducers, Target::concepts}) {
      const polyad::Run run{context, {.target = target, .constraints = {{1}}}, {}, restless};
      EXPECT_EQ(sampled(run, 1e9, 1).results, static_cast<double>(run.count().results));
    }
  }
}

TEST(TreeSizeEstimator, ANarrowBeamComesNearOnEvenAndOnLopsidedTrees) {
  const Context even = generate::uniform({50, 50, 2}, 0.55, 1);
  const polyad::Run run{even, {}, {}, restless};
  EXPECT_NEAR(sampled(run, 64, 6).results / static_cast<double>(run.count().results), 1, 0.25);
  const Context lopsided = one_huge_slice(40);
  EXPECT_NEAR(sampled({lopsided, {}, {}, restless}, 64, 6).results / 0x1p40, 1, 0.25);
}

TEST(Estimate, ASmallRunIsCountedAndItsHeaviestSliceNamed) {
  const Context context = one_huge_slice(10);
  const Estimate estimate = Miner(context).estimate({}, {.time_limit = Seconds(600)});
  EXPECT_EQ(estimate.confidence, Confidence::exact);
  EXPECT_EQ(estimate.results.low, 1025);
  EXPECT_EQ(estimate.results.high, 1025);
  EXPECT_EQ(estimate.heaviest_slices.at(0).element, (Element{2, 0}));
  const auto bytes = static_cast<double>(text_of({context, {}, {}}).size());
  EXPECT_NEAR(estimate.text_bytes.value / bytes, 1, 0.2);
}

TEST(Estimate, AHeavySliceHasItsOwnFiguresAndNotALuckySample) {
  const Context context = generate::uniform({24, 24, 24}, 0.5, 1);
  const Estimate estimate = Miner(context).estimate({}, {.time_limit = Seconds(600)});
  ASSERT_EQ(estimate.heaviest_slices.size(), 5);
  for (const HeavySlice& heavy : estimate.heaviest_slices) {
    const Summary own = Miner(context).count({.elements = {heavy.element}});
    EXPECT_LT(heavy.results, 1.5 * static_cast<double>(own.results));
    EXPECT_LT(heavy.share, 3.0 / 72);
  }
}

TEST(Estimate, ItsRangesHoldTheSizeOfAFewLargeResultsAmongManySmall) {
  const Context context = generate::scattered({20'000, 3000}, 100'000, 4, 1);
  const Guess guess = Miner(context).estimate({}, {.time_limit = Seconds(600)}).text_bytes;
  const auto bytes = static_cast<double>(text_of({context, {}, {}}).size());
  EXPECT_LE(guess.low, bytes);
  EXPECT_GE(guess.high, bytes);
}

TEST(Estimate, SaysWhenItHadNoTime) {
  EXPECT_EQ(
      estimate_of(generate::contranominal(3, 40), {Target::concepts}, {.time_limit = Seconds(0)}).confidence,
      Confidence::at_least);
}

TEST(Shards, PartitionTheResultsAtAnyThreadCountAndOnAnyCpu) {
  Random random(1);
  std::vector<Context> contexts = mixed_contexts();
  for (int k = 0; k < 30; ++k) contexts.push_back(tiny_context(random));
  for (const Context& context : contexts) {
    const Target target = random() % 3 == 0 ? Target::concepts : Target::introducers;
    polyad::Run run{
        context, target == Target::concepts ? Query{target} : any_selection(context, random), {}, restless};
    const Concepts expected = unpacked(run.collect());
    Concepts found;
    const auto count = static_cast<std::uint32_t>(between(random, 2, 5));
    for (std::uint32_t k = 0; k < count; ++k) {
      run.query.shard = {k, count};
      run.control.threads = k + 1;
      run.control.kernel = k % 2 == 0 ? Kernel::portable : Kernel::automatic;
      run.control.measure = random() % 2 == 0;
      const Concepts part = unpacked(run.collect());
      EXPECT_EQ(run.count().results, part.size());
      found.insert(found.end(), part.begin(), part.end());
    }
    std::ranges::sort(found);
    ASSERT_EQ(found, expected);
  }
}

void expect_even_shards(polyad::Run run, double most_over_fair) {
  const auto fair = static_cast<double>(run.count().search_nodes) / 8;
  double all = 0;
  for (std::uint32_t k = 0; k < 8; ++k) {
    run.query.shard = {k, 8};
    const auto nodes = static_cast<double>(run.count().search_nodes);
    EXPECT_LT(nodes, most_over_fair * fair);
    all += nodes;
  }
  EXPECT_LT(all, 1.05 * 8 * fair);
}

TEST(Shards, ShareOneLopsidedSliceEvenly) {
  const Context context = one_huge_slice(26);
  expect_even_shards({context, {}, {}}, 1.33);
}

TEST(Shards, ShareANearlyFullTensorEvenly) {
  const Context context = generate_context({.model = Model::contranominal, .shape = {12, 12, 12}});
  expect_even_shards({context, {Target::concepts}, {}}, 1.5);
}

TEST(Shards, ShareEvenlyTheSlicesThatTheSampleMisses) {
  const Context context = generate::uniform({12, 12, 12, 12}, 0.7, 1);
  expect_even_shards({context, {}, {}}, 1.15);
}

}  // namespace
}  // namespace polyad::tests
