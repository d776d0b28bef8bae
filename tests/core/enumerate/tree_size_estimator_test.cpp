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

}  // namespace
}  // namespace polyad::tests
