#include "jobs/dispatcher.hpp"

#include <gmock/gmock.h>

namespace polyad::tests {
namespace {

using testing::IsEmpty;

TEST(Dispatcher, HandsOutEachUnitOnceAndWaitsForTurnsUnderWay) {
  const std::vector<PlannedSlice> plan{{Element{0, 0}, 9}};
  Dispatcher dispatcher({.slices = plan}, 2);
  const auto next = [&] { return dispatcher.take().value_or(Dispatcher::Turn{{Unit()}}).units; };
  EXPECT_EQ(next(), std::vector{Unit{.slice = plan[0].slice}});
  EXPECT_FALSE(dispatcher.take().has_value());
  const Unit part{plan[0].slice, {1}, 2, 3};
  dispatcher.bring_back({part});
  EXPECT_EQ(next(), std::vector{part});
  EXPECT_FALSE(dispatcher.is_drained());
  dispatcher.bring_back({});
  EXPECT_TRUE(next().empty());
  EXPECT_TRUE(dispatcher.is_drained());
}

TEST(Dispatcher, SharesALongBacklogAndShortensTheTurnsNearItsEnd) {
  Backlog backlog;
  for (Id x = 0; x < 100; ++x) backlog.units.push_back({.slice = Element{0, x}});
  Dispatcher dispatcher(backlog, 5);
  std::vector<Dispatcher::Turn> turns;
  while (auto turn = dispatcher.take()) turns.push_back(std::move(*turn));
  EXPECT_EQ(turns.front().units.size(), 10);
  EXPECT_LT(turns.back().duration, turns.front().duration);
  std::vector<Unit> units;
  for (const Dispatcher::Turn& turn : turns) units.insert(units.end(), turn.units.begin(), turn.units.end());
  EXPECT_TRUE(std::ranges::is_permutation(units, backlog.units));
}

TEST(Dispatcher, EndsTheWorkOnceItIsStopped) {
  Dispatcher dispatcher({.units = {Unit()}}, 2);
  dispatcher.stop();
  EXPECT_THAT(dispatcher.take(), testing::Optional(testing::Field(&Dispatcher::Turn::units, IsEmpty())));
  EXPECT_FALSE(dispatcher.is_drained());
}

}  // namespace
}  // namespace polyad::tests
