#include "graph/slice_graph.hpp"

#include <array>
#include <atomic>
#include <vector>

#include <gmock/gmock.h>

namespace polyad::tests {
namespace {

/// Each of 200 slices splits off two units, and each of those two more, so that it has 7 in all.
class SliceGraph : public testing::Test {
 protected:
  SliceGraph() {
    for (Id x = 0; x < runs.size(); ++x) plan.push_back({Element{0, x}, 100'000});
  }

  Backlog advance(const Backlog& backlog, const auto& after_each_unit) {
    return Call({.threads = 8}).execute([&] {
      return search_slices(backlog, run_control, [&](const Unit& unit, const SearchCursor::Split& split) {
        ++runs[unit.slice.value_or(Element{}).id];
        for (std::uint32_t child = 0; child < 2 && unit.path.size() < 2; ++child) {
          Unit part = unit;
          part.path.push_back(child);
          split(part);
        }
        after_each_unit();
      });
    });
  }
  void expect_each_unit_once() const {
    for (const std::atomic<int>& units : runs) ASSERT_EQ(units, 7);
  }

  RunControl run_control{Call()};
  std::array<std::atomic<int>, 200> runs{};
  std::vector<PlannedSlice> plan;
};

TEST_F(SliceGraph, RunsEachSliceAndAllThatItSplitsOff) {
  EXPECT_TRUE(advance({plan}, [] {}).empty());
  expect_each_unit_once();
}

TEST_F(SliceGraph, GivesBackAtAPauseJustWhatItHasNotStarted) {
  int pauses = 0;
  for (Backlog backlog{plan}; !backlog.empty(); ++pauses, run_control.release())
    backlog = advance(backlog, [&] { run_control.slow_to(RunState::pause); });
  EXPECT_GE(pauses, 200 * 7 / 8);
  expect_each_unit_once();
}

TEST_F(SliceGraph, PassesOnTheExceptionOfAUnit) {
  EXPECT_THROW(advance({plan}, [] { throw std::range_error("no"); }), std::range_error);
}

}  // namespace
}  // namespace polyad::tests
