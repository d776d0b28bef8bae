// Constraints, summaries and covers, as a user asks for them.
#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <nlohmann/json.hpp>

#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

using testing::HasSubstr;
using testing::Not;

class Questions : public testing::Test, protected Sandbox {
 protected:
  void expect_refusal(const std::string& command, const std::string& cause) const {
    const Finished finished = run(command);
    EXPECT_EQ(finished.status, 2) << command;
    EXPECT_THAT(finished.err, HasSubstr(cause));
  }

  const std::string rights = " docs/examples/rights.csv ";
};

TEST_F(Questions, ConstraintsHoldInEveryWayToRun) {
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

TEST_F(Questions, ConstraintsPruneASearchThatWouldNeverEnd) {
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

TEST_F(Questions, AShareIsRoundedTowardsTheStricter) {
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

TEST_F(Questions, VerifyNamesTheConstraintThatARecordBreaks) {
  ASSERT_EQ(output_of("polyad introducers" + rights + "--top 1 -o top.jsonl"), "");
  const std::string verify = "polyad verify" + rights + "top.jsonl ";
  EXPECT_THAT(run(verify + "--max-size 3").out, HasSubstr("has 4 elements, and --max-size allows 3"));
  EXPECT_THAT(run(verify + "--min-area 25").out, HasSubstr("covers 24 tuples, and --min-area asks for 25"));
  EXPECT_THAT(run(verify + "--max-area 23").out, HasSubstr("--max-area allows 23"));
  EXPECT_THAT(run(verify + "--containing user=intern").out, HasSubstr("lacks 'intern'"));
  EXPECT_THAT(run(verify + "--excluding user=lead").out, HasSubstr("has 'lead'"));
  expect_refusal(verify + "--containing user=laed", "as in 'lead'");
}

TEST_F(Questions, AJobWithConstraintsIsReadAndResumed) {
  const std::string command = "polyad introducers cube.csv --containing row=3 --max-area 3 ";
  EXPECT_EQ(output_of("polyad merge job-v3"), output_of(command));
  EXPECT_EQ(output_of(command + "--job job-v3 -o -"), output_of(command));
}

TEST_F(Questions, ASummaryKeepsItsLabelsText) {
  write("odd.csv", "who,what\n=1+1,\"a,b\"\n=1+1,c\n=1+1,d\n");
  EXPECT_EQ(
      output_of("polyad concepts odd.csv --header --format summary --max-labels 2"),
      "concept,area,who_size,who_labels,what_size,what_labels\n1,3,1,'=1+1,3,\"\"\"a,b\"\", c, +1 more\"\n");
  EXPECT_EQ(output_of("polyad concepts odd.csv --header --max-labels 1"), "{=1+1*} × {\"a,b\"*, +2 more}\n");
  expect_refusal("polyad concepts odd.csv --max-labels 1 -o out.jsonl", "--max-labels is for");
}

TEST_F(Questions, ANoteTellsOfEmptyComponentsOnlyWhereTheyAreMuch) {
  EXPECT_THAT(run("polyad introducers docs/examples/paper.csv").err, HasSubstr("--min-size 1"));
  EXPECT_THAT(run("polyad generate uniform --shape 9,9,9 --format tns | polyad introducers -").err,
              Not(HasSubstr("--min-size")));
}

TEST_F(Questions, ACoverCanBeVerifiedAndTellsHowGoodItIs) {
  EXPECT_THAT(run("polyad cover" + rights + "-o cover.jsonl --stats stats.json").err,
              HasSubstr("proven best"));
  EXPECT_EQ(output_of("polyad verify" + rights + "cover.jsonl --of concepts"), "6 concepts, no fault\n");
  EXPECT_EQ(nlohmann::json::parse(output_of("head -1 cover.jsonl"))["new_tuples"], 24);
  const auto stats = nlohmann::json::parse(read("stats.json"));
  EXPECT_THAT(std::tuple(stats["results"], stats["lower_bound"], stats["optimal"]),
              testing::FieldsAre(6, 6, true));
}

TEST_F(Questions, AnUnprovenCoverSaysSoEvenIfQuiet) {
  const std::string cover = "polyad generate uniform --shape 90,90 | polyad cover - -q --time-limit 1ms ";
  for (const char* const options : {"--count", "-o cover.jsonl", "--coverage 90%"})
    EXPECT_THAT(run(cover + options).err, HasSubstr("is only an upper bound")) << options;
  EXPECT_THAT(run(cover + "--top 9").err, HasSubstr("not proven best, so as many may cover more"));
}

TEST_F(Questions, TheRestMayBeEmptyAndItsFaultsShowFirst) {
  const Finished whole = run("polyad cover" + rights + "--count --rest rest.csv -q");
  EXPECT_THAT(std::tuple(whole.out, whole.err, read("rest.csv")),
              testing::FieldsAre("6\n", "", "\"user\",\"system\",\"right\"\n"));
  expect_refusal("polyad generate uniform --shape 30,30,30 | polyad cover - --time-limit 1h --rest rest.cxt",
                 "3 dimensions");
  expect_refusal("polyad cover" + rights + "--rest rest.txt", "extension of --rest");
  EXPECT_THAT(run("polyad cover" + rights + "--top 2 --coverage 95%").err,
              HasSubstr("short of the --coverage"));
  expect_refusal("polyad cover" + rights + "--rest" + rights, "rights.csv");
}

}  // namespace
}  // namespace polyad::tests
