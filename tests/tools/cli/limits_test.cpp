// Every long command keeps to --time-limit and --memory-limit.
#include "tests/tools/cli/command_test.hpp"

namespace polyad::tests {
namespace {

class CommandLimits : public CommandTest {
 protected:
  /// The context has billions of concepts and of rules.
  void SetUp() override {
    ASSERT_EQ(output_of("polyad generate uniform --shape 500,500 -o endless.tns"), "");
  }

  void expect_stop_with_no_output(const std::string& arguments, const std::string& words) const {
    write("kept", "older\n");
    expect_stop("polyad " + arguments + " -o kept", words);
    EXPECT_EQ(read("kept"), "older\n") << arguments;
  }
};

TEST_F(CommandLimits, EveryLongCommandTakesTheSameFourOptions) {
  ASSERT_EQ(output_of("polyad introducers cube.csv --job job"), "");
  for (const std::string command :
       {"introducers cube.csv", "concepts cube.csv", "cover cube.csv", "rules cube.csv", "order cube.csv",
        "explore cube.csv", "reduce cube.csv", "verify cube.csv cube.jsonl", "info cube.csv",
        "convert cube.csv", "slice cube.csv --element 1=α", "generate latin --shape 3,3", "merge job",
        "status job", "worst --shape 3,3 --steps 99 -o w.tns", "study --side 3 -o s",
        "estimate cube.csv -o /dev/null"}) {
    EXPECT_EQ(output_of("polyad " + command + " --time-limit 1h --memory-limit 4G --threads 2 --progress"),
              output_of("polyad " + command))
        << command;
  }
}

TEST_F(CommandLimits, TheTimeLimitEndsTheReading) {
  // Nothing ever opens the other end of the pipe. The commands wait side by side.
  EXPECT_EQ(output_of(R"(mkfifo slow; echo older >kept
      for command in rules order explore reduce info convert 'slice --element 1=1' 'generate shuffle --like'; do
        { polyad $command slow --time-limit 1ms -o kept 2>&1; echo $?; } &
      done | sed 's/;.*//' | sort | uniq -c | tr -s ' '; cat kept)"),
            " 8 3\n 8 polyad: incomplete: stopped by --time-limit while reading\nolder\n");
}

TEST_F(CommandLimits, TheTimeLimitEndsTheWork) {
  ASSERT_EQ(output_of("polyad generate uniform --shape 14,14,14 | polyad introducers - --job job"), "");
  for (const std::string command :
       {"introducers endless.tns", "concepts endless.tns", "rules endless.tns",
        "order endless.tns --of concepts", "explore endless.tns --of concepts --force", "reduce endless.tns",
        "convert endless.tns", "generate uniform --shape 500,500,500", "generate shuffle --like endless.tns",
        "merge job", "status job"})
    expect_stop_with_no_output(command + " --time-limit 1e-6", "stopped by --time-limit");
  expect_stop("polyad verify endless.tns /dev/null --of concepts --complete --time-limit 1e-6",
              "stopped by --time-limit");
}

TEST_F(CommandLimits, SomeCommandsSearchForAsLongAsTheTimeLimit) {
  expect_note("polyad cover endless.tns --count --time-limit 1ms", "not proven best");
  expect_note("polyad estimate endless.tns --of concepts --time-limit 1ms", "unsure");
  expect_note("polyad worst --shape 5,5,5 -o w.tns --time-limit 1ms", "the best of");
  expect_stop("polyad study -o s --input endless.tns --time-limit 1ms", "only a lower bound");
}

TEST_F(CommandLimits, WorkThatOutgrowsTheMemoryLimitStops) {
  for (const std::string command :
       {"order endless.tns --of concepts", "explore endless.tns --of concepts --force",
        "generate uniform --shape 900,900,900 --tuples 1e8"})
    expect_stop_with_no_output(command + " --memory-limit 1M", "(--memory-limit)");
}

TEST_F(CommandLimits, OnlyCommandsThatMerelyHoldAContextLimitItsMemory) {
  ASSERT_EQ(output_of("polyad generate uniform --shape 999,999,999 --tuples 4e6 -o large.tns"), "");
  for (const std::string command : {"info", "convert", "slice --element 1=1"})
    expect_stop_with_no_output(command + " large.tns --memory-limit 1M", "(--memory-limit)");
  EXPECT_EQ(output_of("polyad introducers large.tns --element 1=1 --min-size 9 --count --memory-limit 1M"),
            "0\n");
}

TEST_F(CommandLimits, AListingFitsItselfToTheMemoryLimit) {
  ASSERT_EQ(
      output_of(
          "polyad generate contranominal --shape 19,19 -o many.tns && polyad concepts many.tns --job job"),
      "");
  for (const std::string command : {"concepts many.tns", "merge job"})
    expect_note("polyad " + command + " --memory-limit 1M --threads 1 --temp-dir . -o /dev/null",
                "sorted through");
}

TEST_F(CommandLimits, ALackOfMemoryIsAnErrorWithTheSameAdvice) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
  GTEST_SKIP() << "a sanitizer needs more addresses than the limit";
#endif
  expect_message(
      "ulimit -v 150000; polyad order endless.tns --of concepts --threads 1 --memory-limit 4G", 1,
      "out of memory; allow more, or ask for fewer --threads; to keep fewer results, see --dimension");
}

TEST_F(CommandLimits, TheAdviceNamesOnlyOptionsOfTheCommand) {
  const Finished stopped = run("polyad generate uniform --shape 900,900,900 --tuples 1e8 --memory-limit 1M");
  EXPECT_THAT(stopped.err, testing::EndsWith("(--memory-limit)\n"));
  expect_stop("polyad order endless.tns --of concepts --memory-limit 1M",
              "see --dimension, --element, --containing, --min-size, --top\n");
}

}  // namespace
}  // namespace polyad::tests
