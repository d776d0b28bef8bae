// The options that choose among the results.
#include "tests/tools/cli/command_test.hpp"

namespace polyad::tests {
namespace {

class ConstraintOptions : public CommandTest {};

TEST_F(ConstraintOptions, ConstraintsHoldInEveryWayToRun) {
  ASSERT_EQ(output_of("polyad generate uniform --shape 12,12,12 --density 0.5 -o cube.tns"), "");
  const std::string given =
      " --containing 1=2 --excluding 2=5 --max-size 4,50%,12 --min-area 6 --max-area 14 ";
  const std::string command = "polyad introducers cube.tns" + given;
  const std::string all = output_of(command);
  ASSERT_GT(std::ranges::count(all, '\n'), 100);
  EXPECT_EQ(output_of(command + "--algorithm paper"), all);
  EXPECT_EQ(output_of(command + "--job job -o -"), all);
  EXPECT_EQ(output_of(command + "--stream | sort"), output_of(command + "| sort"));
  EXPECT_EQ(output_of("for k in 1 2 3; do " + command + "--shard $k/3; done | sort"),
            output_of(command + "| sort"));
  EXPECT_EQ(output_of(command + "--count"), output_of(command + "| wc -l"));
  EXPECT_THAT(output_of("polyad estimate cube.tns --time-limit 10m" + given),
              HasSubstr(std::to_string(std::ranges::count(all, '\n'))));
  EXPECT_THAT(output_of(command + "-o all.jsonl && polyad verify cube.tns all.jsonl --complete" + given),
              HasSubstr("none missing"));
  expect_refusal("polyad introducers cube.tns --job job --containing 1=3", "constraint");
}

TEST_F(ConstraintOptions, ConstraintsPruneASearchThatWouldNeverEnd) {
  ASSERT_EQ(output_of("polyad generate contranominal --shape 60,60 -o huge.tns"), "");
  const auto count = [&](const std::string& given) {
    return output_of("polyad concepts huge.tns --count --min-size 1 " + given);
  };
  EXPECT_EQ(count("$(seq -f '--containing 1=%g' 50)"), "1023\n");
  EXPECT_EQ(count("$(seq -f '--excluding 2=%g' 50)"), "1023\n");
  EXPECT_EQ(count("--max-size 2,60"), "1830\n");
  EXPECT_EQ(count("--max-size 60,2"), "1830\n");
  EXPECT_EQ(count("--max-area 30"), "0\n");
  EXPECT_EQ(count("--min-area 3541"), "0\n");
}

TEST_F(ConstraintOptions, AShareIsRoundedTowardsTheStricter) {
  ASSERT_EQ(output_of("for k in $(seq 100); do seq -f \"%g,$k\" $k; done >steps.csv"), "");
  const auto count = [&](const std::string& given) {
    return output_of("polyad concepts steps.csv --no-header --count " + given);
  };
  EXPECT_EQ(count("--min-size 7%,0"), "94\n");
  EXPECT_EQ(count("--min-size 7.1%,0"), "93\n");
  EXPECT_EQ(count("--max-size 29%,100%"), "29\n");
  EXPECT_EQ(count("--max-size 29.9%,100"), "29\n");
  expect_refusal("polyad concepts steps.csv --max-size 120%", "0% to 100%");
  expect_refusal("polyad concepts steps.csv --min-size 0.5", "such as 5%");
}

TEST_F(ConstraintOptions, AJobWithConstraintsIsReadAndResumed) {
  const std::string command = "polyad introducers cube.csv --containing row=3 --max-area 3 ";
  EXPECT_EQ(output_of("polyad merge job-v3"), output_of(command));
  EXPECT_EQ(output_of(command + "--job job-v3 -o -"), output_of(command));
}

TEST_F(ConstraintOptions, DimensionsAndElementsAddUp) {
  const std::string command = "polyad introducers cube.csv --min-size 1 ";
  EXPECT_EQ(output_of(command + "--element layer=α"), "{α*} × {1} × {a, b}\n{α*, β} × {1, 3} × {a}\n");
  EXPECT_EQ(output_of(command + "--element 1=α --element column=c --count"), "3\n");
  EXPECT_EQ(output_of(command + "--dimension layer --dimension 2 --dimension 3"), output_of(command));
}

}  // namespace
}  // namespace polyad::tests
