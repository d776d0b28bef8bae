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

}  // namespace
}  // namespace polyad::tests
