#include <algorithm>
#include <numeric>

#include <gtest/gtest.h>

#include "enumerate/plan.hpp"
#include "enumerate/worker.hpp"
#include "jobs/checkpoint/wire.hpp"
#include "support/cpu.hpp"
#include "support/hash.hpp"
#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"

namespace polyad::tests {
namespace {

/// What one unit gives when a fresh worker runs it.
struct Outcome {
  Concepts reported;
  std::vector<Unit> split_off;

  friend bool operator==(const Outcome&, const Outcome&) = default;
};

Outcome run_alone(const Problem& problem, const Unit& unit) {
  Outcome outcome;
  Worker(
      problem,
      [&](Record found, bool /*unique*/) {
        RecordCodec(problem.context).unpack(found, outcome.reported.emplace_back());
      },
      [&](const Unit& part) { outcome.split_off.push_back(part); })
      .run(unit);
  return outcome;
}

void expect_units_partition_the_results(const Context& context) {
  const Query query{.constraints = {{1}}};
  const Selection selection(context, query);
  const Tuning tuning{
      .unsplit_choices = 4, .unsplit_concepts = 16, .ticks_per_split = 200, .ticks_per_replay_tick = 1};
  const Index index(context, tuning.index, ForEach());
  const Problem portable{context, index, selection, Mode::own, Kernel::portable, tuning};

  std::vector<Unit> units;
  for (const PlannedSlice& planned : plan_slices(portable).slices) units.push_back({.slice = planned.slice});
  const std::size_t slices = units.size();
  Concepts all;
  for (std::size_t k = 0; k < units.size(); ++k) {
    const Outcome outcome = run_alone(portable, units[k]);
    for (const Kernel kernel : runnable_kernels())
      ASSERT_TRUE(outcome == run_alone({context, index, selection, Mode::own, kernel, tuning}, units[k]));
    all.insert(all.end(), outcome.reported.begin(), outcome.reported.end());
    units.insert(units.end(), outcome.split_off.begin(), outcome.split_off.end());
  }
  EXPECT_GT(units.size(), slices + 5);
  std::ranges::sort(all);
  EXPECT_EQ(all, unpacked(Miner(context).collect(query)));
}

TEST(Units, PartitionTheResultsInTheSameWayOnEveryCpu) {
  expect_units_partition_the_results(generate::uniform({20, 20, 2}, 0.6, 1));
  expect_units_partition_the_results(generate::uniform({300, 300, 1}, 0.03, 2));
  expect_units_partition_the_results(generate::uniform({8, 8, 8, 2}, 0.6, 3));
}

/// A hash of all the units of a shard, and of what each finds and costs.
std::uint64_t hash_of_units(const Context& context, Target target, Shard shard, Kernel kernel) {
  const Selection selection(context, {.target = target, .constraints = {{shard.index}}});
  const Index index(context, {}, ForEach());
  Problem problem{context, index, selection, Mode::count, kernel};
  const std::vector<PlannedSlice> plan = plan_slices(problem).slices;
  const ShardAssignment assignment = partition_plan(problem, plan, shard);
  problem.assignment = &assignment;

  std::vector<Unit> units;
  for (std::size_t k = 0; k < plan.size(); ++k) {
    if (assignment.searches(plan[k].slice, k)) units.push_back({.slice = plan[k].slice});
  }
  Worker worker(
      problem, [](Record /*found*/, bool /*unique*/) {}, [&](const Unit& part) { units.push_back(part); });
  std::string bytes;
  while (!units.empty()) {
    const Unit unit = units.back();
    units.pop_back();
    const Statistics stats = worker.run(unit);
    wire::put(bytes, unit);
    wire::put(bytes, stats.reported);
    wire::put(bytes, stats.ticks);
  }
  return hash_bytes(bytes);
}

/// These contexts are made without the generators, whose bytes are no part of the plan.
Context patterned(const generate::Shape& shape, unsigned percent) {
  return generate::where(shape, [&](std::span<const Id> cell) {
    return std::accumulate(cell.begin(), cell.end(), std::uint64_t{0}, mix) % 100 < percent;
  });
}

// Stored jobs would be resumed in a tree that is not theirs. If this fails, raise Tuning::plan_version.
TEST(Units, ChangeOnlyWithThePlanVersion) {
  const std::vector contexts{patterned({56, 56, 1}, 55),        patterned({14, 14, 14, 2}, 60),
                             patterned({400, 90, 2}, 12),       patterned({2500, 2300}, 1),
                             patterned({5, 5, 5, 5, 5, 2}, 60), patterned({3, 70, 70, 4}, 10)};
  for (const Kernel kernel : runnable_kernels()) {
    std::uint64_t hash = 0;
    for (const Context& context : contexts) {
      hash = mix(hash, hash_of_units(context, Target::introducers, {0, 1}, kernel));
      hash = mix(hash, hash_of_units(context, Target::introducers, {1, 8}, kernel));
      hash = mix(hash, hash_of_units(context, Target::concepts, {2, 3}, kernel));
    }
    EXPECT_EQ(std::pair(Tuning().plan_version, hash), std::pair(3U, std::uint64_t{2862543653099876460U}))
        << name_of(kernel);
  }
}

}  // namespace
}  // namespace polyad::tests
