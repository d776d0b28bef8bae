// What a listing keeps and says when it is long, or is cut short.
#include <nlohmann/json.hpp>

#include "tests/tools/cli/long_run_test.hpp"

namespace polyad::tests {
namespace {

class LongRuns : public LongRunTest {};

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
  EXPECT_EQ(output_of("polyad introducers 12.tns -o some.jsonl && ls some*"), "some.jsonl\n");
  EXPECT_EQ(
      output_of("cp 12.tns in.partial; polyad introducers in.partial --input-format tns -o in && ls in*"),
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

// The writer tells its progress once it has been at work for 0.2 seconds. The reader holds it up for longer
// than that, and a busy machine only adds to the time.
TEST_F(LongRuns, ProgressGoesOnThroughTheSortAndTheWriting) {
  const Finished finished = run("polyad introducers 17.tns --progress | (head -c 1; sleep 0.3; cat) | wc -l");
  EXPECT_EQ(finished.out, "131073\n");
  EXPECT_THAT(finished.err, testing::ContainsRegex("sorting\n.*writing, [0-9.]+%"));
}

}  // namespace
}  // namespace polyad::tests
