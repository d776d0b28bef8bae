// Jobs that releases with different plans of work have run.
#include "tests/parallel/jobs/fixture.hpp"

namespace polyad::tests {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

using JobPlans = Jobs;

TEST_F(JobPlans, AnotherPlanKeepsTheFinishedSlices) {
  const Context context = generate::uniform({16, 16, 16}, 0.5, 1);
  polyad::Run run{context, {}, {.threads = 1, .limit = 5000}, restless};
  ASSERT_FALSE(work(run).complete);
  run.tuning = {.use_matrix_kernel = false, .ticks_per_split = 300, .plan_version = 99};
  run.control.limit = 0;
  EXPECT_GT(work(run).results, 3000);
  EXPECT_THAT(notes, HasSubstr("unfinished slices"));
  run.control.limit.reset();
  EXPECT_TRUE(work(run).complete);
  EXPECT_TRUE(merged() == text_of(run));
}

TEST_F(JobPlans, ShardsOfDifferentPlansAreNotMerged) {
  const Context context = generate::uniform({12, 12, 12}, 0.5, 1);
  const Tuning later{.use_matrix_kernel = false, .plan_version = 99};
  work({context, {.shard = {0, 2}}, {}});
  work({context, {.shard = {1, 2}}, {}, later});
  EXPECT_THAT([&] { return merged(); }, ThrowsMessage<InputError>(HasSubstr("run shard 1 again")));
  work({context, {.shard = {0, 2}}, {}, later});
  EXPECT_TRUE(merged() == text_of({context, {}, {}}));
}

TEST_F(JobPlans, AFinishedJobInShardsIsNotDoneAgain) {
  const Context context = generate::uniform({12, 12, 12}, 0.5, 1);
  const Tuning earlier{.use_matrix_kernel = false, .plan_version = 1};
  std::vector<std::uint64_t> results;
  for (const std::uint32_t k : {0, 1})
    results.push_back(work({context, {.shard = {k, 2}}, {}, earlier}).results);
  set_version(1);
  const auto files = job().files();
  for (const std::uint32_t k : {0, 1}) {
    const Summary summary = work({context, {.shard = {k, 2}}});
    EXPECT_TRUE(summary.complete);
    EXPECT_EQ(summary.results, results[k]);
    EXPECT_TRUE(merged() == text_of({context}));
  }
  EXPECT_EQ(job().files(), files);
  EXPECT_EQ(notes, "");
}

TEST_F(JobPlans, AFinishedJobStaysWholeWhileItsShardsAreDoneAgain) {
  const Context context = generate::uniform({12, 12, 12}, 0.5, 1);
  const Tuning earlier{.use_matrix_kernel = false, .plan_version = 1};
  for (const std::uint32_t k : {0, 1}) work({context, {.shard = {k, 2}}, {}, earlier}, std::to_string(k));
  for (const std::uint32_t k : {0, 1}) {
    // A shard in a folder of its own cannot know that the others are finished.
    notes.clear();
    EXPECT_TRUE(work({context, {.shard = {k, 2}}}, std::to_string(k)).complete);
    EXPECT_THAT(notes, HasSubstr("this shard is done again"));
    std::string text;
    merge_job({{folder() / "0", folder() / "1"}}, {}, append_to(text));
    EXPECT_TRUE(text == text_of({context}));
  }
}

}  // namespace
}  // namespace polyad::tests
