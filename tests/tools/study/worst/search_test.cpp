#include <gmock/gmock.h>

#include <polyad/error.hpp>
#include <polyad/study.hpp>

#include "generate/models.hpp"

namespace polyad::tests {
namespace {

TEST(FindWorst, FindsMoreThanTheLatinContextHas) {
  const Worst worst = find_worst({.shape = {4, 4, 4}, .objective = Objective::concepts, .steps = 100'000});
  EXPECT_THAT(worst, testing::FieldsAre(testing::_, 105, testing::DoubleNear(3.2011, 1e-4), testing::_, 256,
                                        100'000, Stop::none));
}

TEST(FindWorst, MultipliesSmallerFinds) {
  EXPECT_GE(find_worst({.shape = {7, 7, 7}, .objective = Objective::concepts, .steps = 1500}).count, 428 * 9);
}

TEST(FindWorst, KeepsWhatItStartsFromWhenItIsStopped) {
  const std::atomic<bool> stop = true;
  const Worst worst = find_worst(
      {.shape = {5, 6, 5}, .objective = Objective::concepts, .from = generate::latin(3, 5)}, {.stop = &stop});
  EXPECT_EQ(worst.count, 428);
  EXPECT_EQ(worst.stopped_by, Stop::request);
}

TEST(FindWorst, RefusesThreadsWhoseTablesWouldPassTheMemoryLimit) {
  const WorstSearch search{.shape = {10, 10, 10}, .steps = 1};
  EXPECT_THROW(find_worst(search, {.threads = 64, .memory_limit = 1}), MemoryExceeded);
}

TEST(FindWorst, CountsItsProgressFromTheStartOfItsControl) {
  std::atomic<bool> stop = false;
  Progress seen;
  const auto take_one = [&](const Progress& progress) {
    seen = progress;
    stop = true;
  };
  find_worst({.shape = {4, 4, 4}}, {.stop = &stop,
                                    .time_limit = Seconds(4000),
                                    .start = Clock::now() - std::chrono::seconds(2000),
                                    .progress = take_one});
  EXPECT_THAT(seen.share, testing::Optional(testing::Ge(0.5)));
  EXPECT_GT(seen.results, 0);
}

}  // namespace
}  // namespace polyad::tests
