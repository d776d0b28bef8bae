#include "bench/simulation/schedule.hpp"

#include <gtest/gtest.h>

namespace polyad::bench {
namespace {

TEST(Schedule, TasksWaitForACore) {
  const Phase phase{.tasks = {{3}, {2}, {2}}, .roots = 3};
  EXPECT_EQ(simulate(phase, 1, 0), 7);
  EXPECT_EQ(simulate(phase, 2, 0), 4);
  EXPECT_EQ(simulate(phase, 2, 1), 6);
  EXPECT_EQ(simulate(phase, 100, 0), 3);
}

TEST(Schedule, APartStartsNoSoonerThanItIsGivenAway) {
  const Phase phase{.tasks = {{4, {{.after = 3, .task = 1}}}, {5}}, .roots = 1};
  EXPECT_EQ(simulate(phase, 1, 0), 9);
  EXPECT_EQ(simulate(phase, 100, 0), 8);
}

TEST(Schedule, OnlyACoreThatStealsAPartLoadsItsSlice) {
  const Task part{.seconds = 2, .slice = 1, .loading = 10};
  const Phase phase{.tasks = {{.seconds = 4, .spawns = {{.after = 3, .task = 1}}, .slice = 1}, part},
                    .roots = 1};
  EXPECT_EQ(simulate(phase, 1, 0), 6);
  EXPECT_EQ(simulate(phase, 2, 0), 15);
}

}  // namespace
}  // namespace polyad::bench
