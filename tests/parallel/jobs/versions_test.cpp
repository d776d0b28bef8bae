// Folders of every version open. Each sample is as a release wrote it for cube.csv.
#include "tests/parallel/jobs/fixture.hpp"

namespace polyad::tests {
namespace {

using JobVersions = Jobs;

struct SampleJob {
  std::string name;
  int version;
  std::uint32_t plan;
  std::string options;
};

TEST_F(JobVersions, ThereIsASampleOfEachVersionAndPlanThatOpensOrResumes) {
  const std::vector<SampleJob> samples{{"job-v1", 1, 1, ""},
                                       {"job-v1-unfinished", 1, 1, ""},
                                       {"job-v2", 2, 2, ""},
                                       {"job-v2-unfinished", 2, 2, ""},
                                       {"job-v3", 3, 3, "--containing row=3 --max-area 3"},
                                       {"job-v3-unfinished", 3, 3, "--min-area 2 --excluding row=2"}};
  EXPECT_EQ(samples.back().version, Manifest::latest_version) << "add samples of the new version";
  EXPECT_EQ(samples.back().plan, Tuning().plan_version) << "add samples of the new plan";
  for (const auto& [name, version, plan, options] : samples) {
    SCOPED_TRACE(name);
    const JobFolder sample(folder() / name);
    const auto files = sample.files();
    EXPECT_EQ(sample.manifest().version, version);
    const CheckpointState state =
        replay_logs(sample.logs()[Shard()], {}, sample.manifest(), {}).replay.best().front();
    EXPECT_EQ(state.plan, plan);
    EXPECT_GT(state.stats.reported, 0);
    EXPECT_NE(state.is_complete(), name.ends_with("unfinished"));

    const std::string command = "polyad introducers cube.csv " + options;
    const std::string whole = output_of(command);
    EXPECT_EQ(output_of(fmt::format("{} --job {} -o -", command, name)), whole);
    EXPECT_EQ(output_of("polyad merge " + name), whole);
    EXPECT_EQ(sample.files() == files, state.is_complete());
  }
}

TEST_F(JobVersions, ANewJobIsOfTheLatestAndHasTheIdThatEveryReleaseGaveIt) {
  ASSERT_EQ(output_of("polyad introducers cube.csv --job job"), "");
  EXPECT_EQ(job().manifest().version, 3);
  for (const char* const sample : {"job-v1", "job-v2"}) {
    EXPECT_EQ(job().manifest().id, JobFolder(folder() / sample).manifest().id);
    EXPECT_EQ(output_of(fmt::format("polyad merge {}-unfinished job", sample)), read("cube.txt"));
  }
}

TEST_F(JobVersions, ShardsInFoldersOfDifferentVersionsAreOneJob) {
  const Context context = generate::uniform({12, 13, 14}, 0.5, 1);
  Merge merge;
  for (const int version : {1, 2, 3}) {
    const std::string name = std::to_string(version);
    polyad::Run run{
        context, {.shard = {static_cast<std::uint32_t>(version - 1), 3}}, {.threads = 1, .limit = 9}};
    ASSERT_FALSE(work(run, name).complete);
    set_version(version, name);
    run.control.limit.reset();
    EXPECT_TRUE(work(run, name).complete);
    EXPECT_EQ(JobFolder(folder() / name).manifest().version, version);
    merge.folders.push_back(folder() / name);
  }
  std::string text;
  merge_job(merge, {}, append_to(text));
  EXPECT_TRUE(text == text_of({context}));
}

}  // namespace
}  // namespace polyad::tests
