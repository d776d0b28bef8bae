// With real signals, kills, pipes and ranks.
#include <csignal>

#include <fcntl.h>
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "tests/support/failing_calls.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

using testing::HasSubstr;

class LongRuns : public testing::Test, protected Sandbox {
 protected:
  /// Each has 2^side + 1 introducers.
  LongRuns() {
    for (const int side : {12, 17, 60}) {
      std::string text;
      for (int cell = 0; cell < side * side; ++cell) {
        if (cell % (side + 1) != 0) text += fmt::format("{} {} 1 1\n", 1 + (cell / side), 1 + (cell % side));
      }
      write(fmt::format("{}.tns", side), text);
    }
  }

  void expect_stop(const std::string& command, const std::string& message) const {
    const Finished finished = run(command);
    EXPECT_EQ(finished.status, 3) << command;
    EXPECT_THAT(finished.err, HasSubstr(message)) << command;
  }
  /// The time limit, in `$limit`, is to strike after the reading.
  void expect_late_stop(double seconds, const std::string& command, const std::string& message) const {
    const Finished finished = run_with_enough_time(seconds, command, std::not_fn(says("while reading")));
    EXPECT_EQ(finished.status, 3) << command;
    EXPECT_THAT(finished.err, HasSubstr(message)) << command;
  }
  [[nodiscard]] nlohmann::json status_of(const std::string& job) const {
    return nlohmann::json::parse(run("polyad status --format json " + job).out);
  }
};

TEST_F(LongRuns, ALimitWritesTheFileAndATimeLimitAPartialOne) {
  expect_stop("polyad introducers 60.tns --limit 7 -o some.jsonl",
              "incomplete: stopped by --limit after 7 results");
  EXPECT_EQ(output_of("wc -l <some.jsonl"), "7\n");
  expect_late_stop(0.05, "polyad introducers 60.tns --time-limit $limit -o some.jsonl --stats stats.json",
                   "see some.jsonl.partial");
  EXPECT_EQ(output_of("wc -l <some.jsonl"), "7\n");
  const auto stats = nlohmann::json::parse(read("stats.json"));
  EXPECT_EQ(stats["stopped_by"], "time-limit");
  EXPECT_EQ(output_of("wc -l <some.jsonl.partial"), stats["results"].dump() + '\n');
  EXPECT_EQ(output_of("polyad introducers 12.tns -o some.jsonl; ls some*"), "some.jsonl\n");
  EXPECT_EQ(output_of("cp 12.tns in.partial; polyad introducers in.partial --input-format tns -o in; ls in*"),
            "in\nin.partial\n");
  EXPECT_EQ(output_of("polyad introducers 12.tns --limit 4097 --time-limit 1h --count"), "4097\n");
}

TEST_F(LongRuns, ATimeLimitEndsTheReadingWhoseProgressIsShown) {
  // The shell keeps the pipe open, so the input never ends.
  const Finished finished =
      run_with_enough_time(0.6,
                           "mkfifo slow$limit; exec 5<>slow$limit; echo a,b >&5; "
                           "polyad introducers - --time-limit $limit --progress --stats s.json -o r.csv <&5",
                           says("polyad: reading\n"));
  EXPECT_EQ(finished.status, 3);
  EXPECT_THAT(finished.err,
              testing::AllOf(HasSubstr("polyad: reading\n"), HasSubstr("--time-limit while reading")));
  EXPECT_EQ(read("r.csv.partial"), "concept,dimension,element,introduced\n");
  EXPECT_EQ(nlohmann::json::parse(read("s.json")).at("stopped_by"), "time-limit");
  expect_stop("mkfifo unopened; polyad introducers unopened --time-limit 0.1s", "while reading");
}

TEST_F(LongRuns, ElementsThatAreInNoTupleTakeNoMemory) {
  write("huge.tns", "# shape 100000000 100000000 100000000\n1 1 1 1\n2 2 1 1\n");
  const auto stats_with = [&](const std::string& options) {
    const auto stats =
        nlohmann::json::parse(output_of("polyad introducers huge.tns -o r.txt --stats - " + options));
    EXPECT_LT(stats.at("peak_memory_bytes"), 400e6);
    return stats;
  };
  EXPECT_EQ(stats_with("--count").at("slice_concepts"), 600'000'006);
  EXPECT_EQ(stats_with("--top 1").at("results"), 1);
  EXPECT_EQ(read("r.txt"), "{1*} × {1*} × {1*}\n");
}

TEST_F(LongRuns, ASignalLeavesTheFileAloneAndACountSaysWhatItReached) {
  for (const char* const signal : {"INT", "TERM"}) {
    write("kept.txt", "older\n");
    expect_stop(signalled(": >log; polyad introducers 60.tns --progress -o kept.txt 2>log",
                          "grep -qs after log", signal),
                "");
    EXPECT_THAT(read("log"), HasSubstr("incomplete: stopped by a signal"));
    EXPECT_EQ(read("kept.txt"), "older\n");
  }
  const Finished count =
      run(signalled(": >log; " + with_no_alarm("polyad introducers 60.tns --count --progress 2>log"),
                    "grep -qs 'after.* [1-9].* results' log", "TERM"));
  EXPECT_EQ(count.status, 3);
  EXPECT_GT(std::stoull(count.out), 0);
}

TEST_F(LongRuns, AnIgnoredSignalStaysIgnored) {
  const Finished finished = run(signalled(
      "trap '' INT HUP; : >log; polyad introducers 60.tns --count --progress 2>log", "grep -qs after log",
      "INT $!; kill -HUP $!; lines=$(wc -l <log); until (($(wc -l <log) > lines)); do sleep 0.01; done; kill "
      "-KILL"));
  EXPECT_EQ(finished.status, 128 + 9);
  EXPECT_THAT(read("log"), testing::Not(HasSubstr("signal")));
}

TEST_F(LongRuns, NoSignalLeavesADraftThatHasAName) {
  const auto end_by_each = [&] {
    for (const auto& [signal, status] :
         {std::pair("HUP", 128 + SIGHUP), {"USR2", 128 + SIGUSR2}, {"TERM", 3}}) {
      EXPECT_EQ(run(signalled("env --default-signal polyad introducers 60.tns --count -o count", "ls *.draft",
                              signal))
                    .status,
                status);
      EXPECT_EQ(output_of("find . -name '*.draft' -o -name count"), "") << signal;
    }
  };
  if (!with_failing({SYS_openat, EOPNOTSUPP, O_TMPFILE & ~O_DIRECTORY}, end_by_each))
    GTEST_SKIP() << "no seccomp";
}

TEST_F(LongRuns, ShardsThatStartTogetherNeverReplaceTheManifest) {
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

TEST_F(LongRuns, AClosedPipeEndsAStreamQuietlyAndAStuckOneDoesNotHoldUpASignal) {
  const Finished closed = run("trap '' PIPE; polyad introducers 60.tns --stream -q | head -n 2 | wc -l");
  EXPECT_EQ(closed.out, "2\n");
  EXPECT_EQ(closed.err, "");
  expect_stop(
      signalled("mkfifo pipe; exec 5<>pipe; polyad introducers 60.tns --stream >pipe", "read -ru 5", "TERM"),
      "incomplete");
}

TEST_F(LongRuns, AKilledJobKeepsWorkFromInsideItsSlice) {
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

TEST_F(LongRuns, AJobSurvivesKillsAndAFullDisk) {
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
TEST_F(LongRuns, AJobWhoseFolderIsRemovedFails) {
  const Finished finished = run(signalled(with_no_alarm("polyad introducers 60.tns --count --job job"),
                                          "test -s job/*.log && rm -r job", "TERM"));
  EXPECT_EQ(finished.status, 1);
  EXPECT_THAT(finished.err, HasSubstr("cannot write job/part-1-of-1."));
}

TEST_F(LongRuns, APartSaysThatItIsOne) {
  for (const std::string options : {"", "--count", "--job job -o part.jsonl"})
    EXPECT_THAT(run("polyad introducers 12.tns --shard 2/2 " + options).err,
                HasSubstr("shard 2/2 is complete"));
  expect_stop("polyad introducers 12.tns --top 1 --limit 5", "the largest of those found");
}

// The writer tells its progress once it has been at work for 0.2 seconds. The reader holds it up for longer
// than that, and a busy machine only adds to the time.
TEST_F(LongRuns, ProgressGoesOnThroughTheSortAndTheWriting) {
  const Finished finished = run("polyad introducers 17.tns --progress | (head -c 1; sleep 0.3; cat) | wc -l");
  EXPECT_EQ(finished.out, "131073\n");
  EXPECT_THAT(finished.err, testing::ContainsRegex("sorting\n.*writing, [0-9.]+%"));
}

TEST_F(LongRuns, ShardsMayShareAFolderOrNot) {
  EXPECT_EQ(output_of("polyad concepts 12.tns --job here --shard 3/4 & polyad concepts 12.tns --job here "
                      "--shard 1/4; wait $!"),
            "");
  EXPECT_THAT(run("polyad status here").out, HasSubstr("unfinished shards: 2,4"));
  EXPECT_EQ(output_of("for k in 2 3 4; do polyad concepts 12.tns --job there --shard $k/4; done; "
                      "polyad merge here there --format csv | cmp - <(polyad concepts 12.tns --format csv) "
                      "&& polyad merge there here --count"),
            "4097\n");
}

TEST_F(LongRuns, JobsOfEveryVersionAreReadAndResumed) {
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

TEST_F(LongRuns, ThreeRanksWriteTheSameJob) {
  if (!std::filesystem::exists(POLYAD_BINARY_DIR "/polyad-mpi")) GTEST_SKIP() << "MPI was not found";
  // Open MPI keeps memory to the end, and its own threads are not instrumented.
  const std::string ranks =
      "ASAN_OPTIONS=detect_leaks=0 TSAN_OPTIONS=report_bugs=0 OMPI_ALLOW_RUN_AS_ROOT=1 "
      "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 "
      "mpirun --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo --mca plm isolated "
      "--oversubscribe --bind-to none -np 3 polyad-mpi introducers ";
  expect_stop("polyad introducers 17.tns --job job --limit 100 --threads 1", "goes on from there");
  EXPECT_EQ(output_of(ranks + "17.tns --job job -o all.txt && polyad introducers 17.tns | cmp - all.txt"),
            "");

  EXPECT_EQ(output_of(ranks + "17.tns --job few --count --containing 1=1 --excluding 1=2"), "32768\n");

  EXPECT_NE(
      run(signalled(
              ranks + "60.tns --job endless --count",
              "(( $(ls endless/*.log | wc -l) == 3 )) && [[ $(polyad status endless) =~ results' '+[1-9] ]]",
              "TERM"))
          .status,
      0);
  // mpirun may end before its ranks have.
  EXPECT_EQ(
      output_of(
          "while grep -q running <(polyad status endless); do sleep 0.01; done; ls endless/*.log | wc -l"),
      "3\n");
  expect_stop(ranks + "60.tns --job endless --count --limit 1000", "resuming");
  EXPECT_EQ(run(ranks + "absent.tns --job job").status, 2);
  expect_late_stop(1e-6, ranks + "17.tns --job late --time-limit $limit", "goes on from there");

  write("odd.tsv", "a\x1b\t1\n");
  EXPECT_EQ(output_of(ranks + "odd.tsv --job odd --format csv -o -"),
            output_of("polyad introducers odd.tsv --format csv"));
}

}  // namespace
}  // namespace polyad::tests
