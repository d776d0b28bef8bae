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
