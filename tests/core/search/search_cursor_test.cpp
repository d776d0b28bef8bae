#include "search/search_cursor.hpp"

#include <algorithm>
#include <numeric>
#include <vector>

#include <gtest/gtest.h>

#include "tests/support/models.hpp"

namespace polyad::tests {
namespace {

/// Searches a full tree with 4 children to a node and 1,024 leaves, unit by unit.
class Cursors : public testing::Test {
 protected:
  void run(const Unit& unit) {
    cursor.start(unit, nullptr);
    visit(0, 0);
  }
  void run_the_rest() {
    for (; !waiting.empty(); ++units) {
      const Unit unit = waiting.back();
      waiting.pop_back();
      run(unit);
    }
  }
  void visit(int depth, std::uint32_t number) {
    cursor.count_nodes(1, 10);
    if (depth < 5) {
      cursor.children(4, {}, [&](std::uint32_t k) { visit(depth + 1, (4 * number) + k); });
      return;
    }
    leaves.push_back(number);
    if (leaves.size() == 10) run_control.slow_to(after_ten_leaves);
  }
  void expect_each_leaf_once() {
    std::vector<std::uint32_t> all(1024);
    std::iota(all.begin(), all.end(), 0);
    std::ranges::sort(leaves);
    EXPECT_EQ(leaves, all);
  }

  RunControl run_control{Call()};
  const Context context = generate::latin(2, 2);
  const Index index{context, {}, {}};
  const Selection selection{context, {}};
  Problem problem{.context = context, .index = index, .selection = selection, .run_control = &run_control};
  std::vector<Unit> waiting;
  SearchCursor cursor{problem, [this](const Unit& part) { waiting.push_back(part); }};
  RunState after_ten_leaves = RunState::run;
  std::vector<std::uint32_t> leaves;
  int units = 0;
};

TEST_F(Cursors, SplitOffUnitsThatShareTheLeaves) {
  problem.tuning.ticks_per_split = 50;
  problem.tuning.ticks_per_replay_tick = 1;
  run({});
  EXPECT_LT(leaves.size(), 1024);
  run_the_rest();
  EXPECT_GT(units, 20);
  expect_each_leaf_once();
}

TEST_F(Cursors, HandOverAllThatIsLeftInAHurry) {
  after_ten_leaves = RunState::hurry;
  run({});
  EXPECT_LE(leaves.size(), 11);
  EXPECT_FALSE(cursor.was_cut_short());
  run_control.release();
  run_the_rest();
  expect_each_leaf_once();
}

TEST_F(Cursors, DropAllThatIsLeftAtAStop) {
  after_ten_leaves = RunState::stop;
  run({});
  EXPECT_EQ(leaves.size(), 10);
  EXPECT_TRUE(cursor.was_cut_short());
  EXPECT_TRUE(waiting.empty());
}

}  // namespace
}  // namespace polyad::tests
