// Jobs and shards, with real kills.
#include <nlohmann/json.hpp>

#include "tests/support/failing_calls.hpp"
#include "tests/tools/cli/long_run_test.hpp"

namespace polyad::tests {
namespace {

class JobCommands : public LongRunTest {
 protected:
  [[nodiscard]] nlohmann::json status_of(const std::string& job) const {
    return nlohmann::json::parse(run("polyad status --format json " + job).out);
  }
};

TEST_F(JobCommands, ShardsThatStartTogetherNeverReplaceTheManifest) {
  const auto start_together = [&] {
    EXPECT_EQ(output_of("seq 6 | xargs -P 6 -I K polyad introducers 12.tns --job job --shard K/6; polyad "
                        "merge job --count"),
              "4097\n");
  };
#ifdef SYS_rename
  constexpr std::uint32_t rename_call = SYS_rename;
#else
  constexpr std::uint32_t rename_call = SYS_renameat;
#endif
  if (!with_failing({rename_call, EPERM}, start_together)) GTEST_SKIP() << "no seccomp";
}

TEST_F(JobCommands, AKilledJobKeepsWorkFromInsideItsSlice) {
  const std::string job = "polyad introducers 60.tns --count --job job";
  std::uint64_t kept = 1000;
  for (int round = 0; round < 2; ++round) {
    const std::string has_more =
        fmt::format("(( $(polyad status job 2>&1 | sed -n 's/^results *//p') + 0 > {} ))", kept);
    EXPECT_EQ(run(signalled(job, has_more, "KILL")).status, 128 + 9);
    const auto status = status_of("job");
    EXPECT_GT(status["results"], kept);
    EXPECT_EQ(status["shards"][0]["state"], "stopped");
    kept = status["results"];
  }
}

TEST_F(JobCommands, AJobSurvivesKillsAndAFullDisk) {
  const std::string job = "polyad introducers 17.tns --job job --format peeler -o resumed";
  const Finished full = run("ulimit -f 900; " + job);
  EXPECT_EQ(full.status, 1);
  EXPECT_THAT(full.err, HasSubstr("cannot write job/part-1-of-1."));
  expect_stop("polyad merge job -o merged.txt", "not finished");
  EXPECT_EQ(
      output_of(fmt::format("for time in 0.004 0.008 0.016 0.03 0.06 0.12; do timeout --foreground -s KILL "
                            "$time {0}; done; {0} && "
                            "polyad introducers 17.tns --format peeler | cmp - resumed && ! ls merged.txt",
                            job)),
      "");
}

// Once its log has bytes, the job needs no name in the folder. It notices the loss when it next syncs the
// log.
TEST_F(JobCommands, AJobWhoseFolderIsRemovedFails) {
  const Finished finished = run(signalled(with_no_alarm("polyad introducers 60.tns --count --job job"),
                                          "test -s job/*.log && rm -r job", "TERM"));
  EXPECT_EQ(finished.status, 1);
  EXPECT_THAT(finished.err, HasSubstr("cannot write job/part-1-of-1."));
}

TEST_F(JobCommands, APartSaysThatItIsOne) {
  for (const std::string options : {"", "--count", "--job job -o part.jsonl"})
    EXPECT_THAT(run("polyad introducers 12.tns --shard 2/2 " + options).err,
                HasSubstr("shard 2/2 is complete"));
  expect_stop("polyad introducers 12.tns --top 1 --limit 5", "the largest of those found");
}

TEST_F(JobCommands, ShardsMayShareAFolderOrNot) {
  EXPECT_EQ(output_of("polyad concepts 12.tns --job here --shard 3/4 & polyad concepts 12.tns --job here "
                      "--shard 1/4; wait $!"),
            "");
  EXPECT_THAT(run("polyad status here").out, HasSubstr("unfinished shards: 2,4"));
  EXPECT_EQ(output_of("for k in 2 3 4; do polyad concepts 12.tns --job there --shard $k/4; done; "
                      "polyad merge here there --format csv | cmp - <(polyad concepts 12.tns --format csv) "
                      "&& polyad merge there here --count"),
            "4097\n");
}

TEST_F(JobCommands, JobsOfEveryVersionAreReadAndResumed) {
  for (const std::string job : {"job-v1", "job-v2"}) {
    EXPECT_EQ(output_of("polyad merge " + job), read("cube.txt"));
    const Finished unfinished = run("polyad status " + job + "-unfinished");
    EXPECT_EQ(unfinished.status, 3);
    EXPECT_THAT(unfinished.out, HasSubstr("stopped"));
    EXPECT_EQ(output_of("polyad introducers cube.csv -o - --job " + job + "-unfinished"), read("cube.txt"));
  }
  const Finished later = run(
      R"(sed -i 's/"version":1/"version":999/' job-v1/job.json; polyad introducers cube.csv --job job-v1)");
  EXPECT_EQ(later.status, 2);
  EXPECT_THAT(later.err, HasSubstr("use a later release"));
}

}  // namespace
}  // namespace polyad::tests
