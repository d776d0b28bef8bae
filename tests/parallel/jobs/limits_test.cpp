// A job keeps the limits of its Control.
#include "tests/parallel/jobs/fixture.hpp"

namespace polyad::tests {
namespace {

using testing::HasSubstr;
using testing::Not;

using JobLimits = Jobs;

TEST_F(JobLimits, TheTimeLimitEndsTheReadingOfLongLogs) {
  const Context context = one_huge_slice(24);
  polyad::Run run{context, {}, {.threads = 1, .limit = 1}, restless};
  for (int k = 0; k < 40; ++k) ASSERT_FALSE(work(run).complete);
  notes.clear();
  run.control = {.time_limit = Seconds(0)};
  EXPECT_EQ(work(run).stopped_by, Stop::time_limit);
  EXPECT_THAT(notes, Not(HasSubstr("resuming")));
}

TEST_F(JobLimits, ASmallMemoryLimitEndsNoJob) {
  const Context context = one_huge_slice(13);
  const polyad::Run run{context, {}, {.memory_limit = 1}, restless};
  work_in_steps(run, 2000);
  EXPECT_TRUE(merged({}, run.control) == text_of({context}));
}

TEST_F(JobLimits, AllRanksStopAtTheTimeLimitAndSaySo) {
  if (!has_mpi()) GTEST_SKIP() << "MPI was not found";
  ASSERT_EQ(output_of("polyad generate contranominal --shape 60,60 -o endless.tns"), "");
  const Finished finished = run_with_enough_time(
      0.2, std::string(on_three_ranks) + "concepts endless.tns --count --job job --time-limit $limit",
      says("job has"));
  EXPECT_EQ(finished.status, 3);
  EXPECT_THAT(finished.err, HasSubstr("stopped by --time-limit"));
}

}  // namespace
}  // namespace polyad::tests
