#include "support/call.hpp"

#include <atomic>
#include <string>
#include <thread>
#include <vector>

#include <gmock/gmock.h>
#include <tbb/task_arena.h>

#include "support/resources.hpp"

namespace polyad::tests {
namespace {

constexpr Seconds an_hour{3600};

TEST(Call, HasAnArenaWithItsThreadsEvenPastTheCores) {
  for (const std::size_t threads : {std::size_t{1}, available_cores() + 3}) {
    const Call call({.threads = threads});
    EXPECT_EQ(call.execute(tbb::this_task_arena::max_concurrency), threads);
    call.release_threads();
    EXPECT_EQ(call.for_at_most(an_hour).execute(tbb::this_task_arena::max_concurrency), threads);
  }
  EXPECT_THROW(Call({.threads = max_threads + 1}), InputError);
}

TEST(Call, GivesEachStepItsOwnLimits) {
  std::atomic<bool> flag = false;
  const Call late({.stop = &flag, .time_limit = Seconds(0)});
  EXPECT_EQ(late.reason(), Stop::time_limit);
  EXPECT_EQ(late.for_at_most(an_hour).reason(), Stop::time_limit);
  EXPECT_EQ(late.without_time_limit().reason(), Stop::none);
  EXPECT_EQ(late.without_time_limit().for_at_most(Seconds(0)).reason(), Stop::time_limit);

  flag = true;
  EXPECT_THROW(late.without_time_limit().check(), Stopped);
  EXPECT_EQ(late.unstoppable().reason(), Stop::none);
  EXPECT_EQ(Call({.time_limit = Seconds(1e300)}).reason(), Stop::none);
}

TEST(Call, CountsItsTimeFromTheStartOfTheControl) {
  const Control control{.time_limit = an_hour, .start = Clock::now() - std::chrono::hours(2)};
  EXPECT_EQ(Call(control).reason(), Stop::time_limit);
  EXPECT_EQ(control.started().start, control.start);
  EXPECT_GE(control.elapsed(), 2 * an_hour);
  EXPECT_EQ(Call(Control{.time_limit = an_hour}.started()).reason(), Stop::none);
}

TEST(Call, HandsItsLimitsToAStep) {
  const std::atomic<bool> flag = false;
  const Call call({.threads = 3, .stop = &flag, .time_limit = an_hour, .memory_limit = 99});
  const Control step = call.for_step({.time_limit = 2 * an_hour});
  EXPECT_THAT(std::tuple(step.threads, step.stop, step.memory_limit), testing::FieldsAre(3, &flag, 99));
  EXPECT_LE(step.time_limit, an_hour);
  EXPECT_EQ(call.for_step({.threads = 1, .time_limit = Seconds(1)}).time_limit, Seconds(1));
}

TEST(Call, RefusesMemoryPastItsLimitButLeavesRoomForASmallQuestion) {
  constexpr std::uint64_t gibibyte = std::uint64_t{1} << 30U;
  const Call full({.memory_limit = 1});
  EXPECT_NO_THROW(full.check_room_for(1000));
  EXPECT_THROW(full.check_room_for(gibibyte), MemoryExceeded);
  EXPECT_NO_THROW(full.without_memory_check().check_room_for(gibibyte));
  EXPECT_NO_THROW(Call({.memory_limit = resident_memory_bytes() + (2 * gibibyte)}).check_room_for(gibibyte));
}

TEST(Call, NoticesThatTheProcessHasGrown) {
  const Call call({.memory_limit = 1});
  call.check_room_for(0);
  const std::vector<char> ballast(std::size_t{256} << 20U, 'x');
  const auto check_for_a_while = [&] {
    for (int k = 0; k < 100; ++k, std::this_thread::sleep_for(std::chrono::milliseconds(2))) call.check();
  };
  EXPECT_THROW(check_for_a_while(), MemoryExceeded);
  EXPECT_EQ(ballast.back(), 'x');
}

TEST(Call, ReportsAStageFromItsChecksAndOnlyNowAndThen) {
  std::vector<Progress> reports;
  const Call call({.progress = [&](const Progress& progress) { reports.push_back(progress); }});
  const Call indexing = call.in_stage(Stage::index);
  indexing.set_share(0.25);
  std::size_t checks = 0;
  for (; reports.size() < 2; ++checks) indexing.check();
  EXPECT_GT(checks, 2);
  EXPECT_THAT(std::pair(reports[1].stage, reports[1].share), testing::Pair(Stage::index, 0.25));
  EXPECT_GT(reports[1].elapsed, reports[0].elapsed);

  call.announce(Stage::sort);
  EXPECT_EQ(reports.back().stage, Stage::sort);
}

}  // namespace
}  // namespace polyad::tests
