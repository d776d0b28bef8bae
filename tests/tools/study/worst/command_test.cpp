#include <gmock/gmock.h>

#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

using testing::HasSubstr;

class WorstCommand : public testing::Test, protected Sandbox {};

TEST_F(WorstCommand, FollowsItsSeedAtAnyThreadCount) {
  const std::string search = "polyad worst --shape 4,5,3 --steps 1e4 ";
  const std::string count = output_of(search + "--threads 1 -o one.tns");
  EXPECT_EQ(output_of(search + "--threads 5 -o five.tns"), count);
  EXPECT_EQ(read("one.tns"), read("five.tns"));
  EXPECT_EQ(output_of("polyad introducers one.tns --count"), count);
  EXPECT_EQ(output_of("polyad worst --from one.tns --steps 1 -o one.tns"), count);
  EXPECT_EQ(output_of(search + "--seed 2 -o other.tns >/dev/null; cmp -s one.tns other.tns || echo differ"),
            "differ\n");
}

TEST_F(WorstCommand, MeetsTheBoundOnSliceConcepts) {
  const Finished finished = run_with_enough_time(
      0.3, "polyad worst --shape 4,4,4 --of slice-concepts --time-limit $limit -o worst.json",
      [](const Finished& attempt) { return attempt.out == "192\n"; });
  EXPECT_EQ(finished.status, 0);
  EXPECT_EQ(finished.out, "192\n");
  EXPECT_THAT(finished.err, HasSubstr("none has over 192"));
}

TEST_F(WorstCommand, WritesItsFindHoweverShortItsTimeAndWarns) {
  EXPECT_THAT(run("polyad worst -q --shape 8,8,8 --time-limit 0.000001ms -o worst.tns").err,
              HasSubstr("hardly begun"));
  EXPECT_THAT(read("worst.tns"), HasSubstr("8 8 8"));
}

TEST_F(WorstCommand, KeepsItsBestWhenInterrupted) {
  const Finished finished =
      run(signalled(with_no_alarm("polyad worst --shape 5,5,5 --time-limit 1h -o worst.tns 2>log"),
                    "grep -qs after log", "INT"));
  EXPECT_EQ(finished.status, 3);
  EXPECT_EQ(output_of("polyad introducers worst.tns --count"), finished.out);
}

TEST_F(WorstCommand, RefusesBadUsageAtOnce) {
  for (const auto& [arguments, message] : {
           std::pair("-o a.tns", "--shape"),
           {"--shape 12,12,12 -o a.tns", "too large to search"},
           {"--shape 2,65 -o a.tns", "too large to search"},
           {"--shape 99999999999,4 -o a.tns", "a side is from 1"},
           {"--shape 5 -o a.tns", "2 to 16 sides"},
           {"--shape 3,0,3 -o a.tns", "a side is from 1"},
           {"--shape 3,3,3 --of tuples -o a.tns", "slice-concepts"},
           {"--shape 3,3,3 -o a.cxt", "cxt cannot hold"},
           {"--shape 3x3x3 --steps 0 -o a.tns", "--steps is from 1"},
           {"--shape 3x3,4x4 -o a.tns", "one shape"},
           {"--shape 3,3,3 -o -", "name a file"},
           {"--shape 1,1,1 --from docs/examples/paper.csv -o a.tns", "--from has the shape"},
       }) {
    const Finished finished = run(std::string("polyad worst --time-limit 1h ") + arguments);
    EXPECT_EQ(finished.status, 2) << arguments;
    EXPECT_THAT(finished.err, HasSubstr(message));
  }
  EXPECT_EQ(output_of("find . -maxdepth 1 -name 'a.*'"), "");
}

}  // namespace
}  // namespace polyad::tests
