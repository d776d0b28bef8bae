#include "jobs/checkpoint/log_replay.hpp"

#include <gmock/gmock.h>

namespace polyad::tests {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

/// The blocks of a job with two slices, the first of which splits a part off. Each block has one result.
class LogReplays : public testing::Test {
 protected:
  static Block block(std::optional<Unit> done, std::vector<Unit> given = {}, std::uint32_t plan = 3) {
    Block made{.plan = plan,
               .sections = {{done ? key_of(done->slice) : Block::first_step, {{}, 1}}},
               .given = std::move(given)};
    if (done) made.done.push_back(*done);
    return made;
  }
  static LogReplay replay_of(const std::vector<Block>& blocks, bool inherits_slices = true) {
    LogReplay replay(inherits_slices);
    for (const Block& entry : blocks) replay.enter(entry);
    return replay;
  }

  const Unit first{Element{0, 0}};
  const Unit part{Element{0, 0}, {1}, 2, 3};
  const Unit second{Element{1, 0}};
  const std::vector<Block> whole{block({}, {first, second}), block(first, {part}), block(part),
                                 block(second)};
};

TEST_F(LogReplays, SumUpInAnyOrderAndAreCompleteOnlyWithEveryBlock) {
  std::array order{0, 1, 2, 3};
  for (bool has_more = true; has_more; has_more = std::ranges::next_permutation(order).found) {
    LogReplay replay(true);
    for (const int k : order) {
      EXPECT_FALSE(replay.best().front().is_complete());
      replay.enter(whole[k]);
    }
    const CheckpointState state = replay.under(3);
    EXPECT_TRUE(state.is_complete());
    EXPECT_FALSE(state.has_repeats);
    EXPECT_EQ(state.stats.reported, 4);
  }
}

TEST_F(LogReplays, OpenTheUnitOfALostBlockAndSkipWhatItSplitOff) {
  const CheckpointState state = replay_of({whole[0], whole[2], whole[3]}).under(3);
  EXPECT_THAT(state.open, ElementsAre(first));
  EXPECT_THAT(state.done_early, ElementsAre(part));
}

TEST_F(LogReplays, FindAnyBlockThatIsThereTwice) {
  for (const Block& again : whole) {
    LogReplay replay = replay_of(whole);
    replay.enter(again);
    EXPECT_TRUE(replay.under(3).has_repeats);
  }
}

TEST_F(LogReplays, InheritOnlyTheFinishedSlicesOfAnotherPlan) {
  const std::vector<Block> blocks{whole[0], whole[1], whole[3]};
  const CheckpointState state = replay_of(blocks).under(4);
  EXPECT_FALSE(state.has_begun);
  EXPECT_THAT(state.done_early, ElementsAre(second));
  EXPECT_TRUE(state.counts(3, key_of(second.slice)));
  EXPECT_FALSE(state.counts(3, key_of(first.slice)));
  EXPECT_FALSE(state.counts(3, Block::first_step));
  EXPECT_EQ(state.stats.reported, 1);
  EXPECT_THAT(replay_of(blocks, false).under(4).done_early, IsEmpty());
}

TEST_F(LogReplays, PreferACompletePlanToALaterOne) {
  LogReplay replay = replay_of(whole, false);
  const auto under_plan = [](std::uint32_t plan) { return testing::Field(&CheckpointState::plan, plan); };
  replay.enter(block({}, {first}, 4));
  EXPECT_THAT(replay.best(), ElementsAre(under_plan(3)));
  replay.enter(block(first, {}, 4));
  EXPECT_THAT(replay.best(), ElementsAre(under_plan(4), under_plan(3)));
}

}  // namespace
}  // namespace polyad::tests
