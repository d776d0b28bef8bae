#include <gtest/gtest.h>

#include "common/progress_text.hpp"

namespace polyad::tests {
namespace {

TEST(ProgressBar, ANarrowTerminalKeepsTheTimeLeft) {
  const Progress progress{
      .results = 4'270'000, .share = 0.25, .results_per_second = 900, .time_left = Seconds(200)};
  EXPECT_EQ(cli::as_bar(progress, 79),
            "[####............] 25.0%, 4.27 million results, 900/s, 3 min 20 s left");
  EXPECT_EQ(cli::as_bar(progress, 59), "25.0%, 4.27 million results, 900/s, 3 min 20 s left");
  EXPECT_EQ(cli::as_bar(progress, 31), "25.0%, 3 min 20 s left");
}

}  // namespace
}  // namespace polyad::tests
