#include <csignal>

#include <fcntl.h>

#include "tests/support/failing_calls.hpp"
#include "tests/tools/cli/long_run_test.hpp"

namespace polyad::tests {
namespace {

class CommandSignals : public LongRunTest {};

TEST_F(CommandSignals, ASignalLeavesTheFileAloneAndACountSaysWhatItReached) {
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

TEST_F(CommandSignals, AnIgnoredSignalStaysIgnored) {
  const Finished finished = run(signalled(
      "trap '' INT HUP; : >log; polyad introducers 60.tns --count --progress 2>log", "grep -qs after log",
      "INT $!; kill -HUP $!; lines=$(wc -l <log); until (($(wc -l <log) > lines)); do sleep 0.01; done; kill "
      "-KILL"));
  EXPECT_EQ(finished.status, 128 + 9);
  EXPECT_THAT(read("log"), testing::Not(HasSubstr("signal")));
}

TEST_F(CommandSignals, NoSignalLeavesADraftThatHasAName) {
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

TEST_F(CommandSignals, AClosedPipeEndsAStreamQuietlyAndAStuckOneDoesNotHoldUpASignal) {
  const Finished closed = run("trap '' PIPE; polyad introducers 60.tns --stream -q | head -n 2 | wc -l");
  EXPECT_EQ(closed.out, "2\n");
  EXPECT_EQ(closed.err, "");
  expect_stop(
      signalled("mkfifo pipe; exec 5<>pipe; polyad introducers 60.tns --stream >pipe", "read -ru 5", "TERM"),
      "incomplete");
}

}  // namespace
}  // namespace polyad::tests
