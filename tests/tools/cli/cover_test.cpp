#include <nlohmann/json.hpp>

#include "tests/tools/cli/command_test.hpp"

namespace polyad::tests {
namespace {

class CoverCommand : public CommandTest {};

TEST_F(CoverCommand, ACoverCanBeVerifiedAndTellsHowGoodItIs) {
  expect_note("polyad cover" + rights + "-o cover.jsonl --stats stats.json", "proven best");
  EXPECT_EQ(output_of("polyad verify" + rights + "cover.jsonl --of concepts"), "6 concepts, no fault\n");
  EXPECT_EQ(nlohmann::json::parse(output_of("head -1 cover.jsonl"))["new_tuples"], 24);
  const auto stats = nlohmann::json::parse(read("stats.json"));
  EXPECT_THAT(std::tuple(stats["results"], stats["lower_bound"], stats["optimal"]),
              testing::FieldsAre(6, 6, true));
}

TEST_F(CoverCommand, ACoverThatMayHaveMissedTuplesCallsItsSizeNoBound) {
  const Finished done =
      run("polyad generate uniform --shape 90,90 | polyad cover - --min-size 6 --time-limit 1ms --count");
  EXPECT_THAT(done.err, testing::HasSubstr("more tuples may be in a concept"));
  EXPECT_THAT(done.err, testing::Not(testing::HasSubstr("upper bound")));
}

TEST_F(CoverCommand, AnUnprovenCoverSaysSoEvenIfQuiet) {
  const std::string cover = "polyad generate uniform --shape 90,90 | polyad cover - -q --time-limit 1ms ";
  for (const char* const options : {"--count", "-o cover.jsonl", "--coverage 90%"})
    expect_note(cover + options, "is only an upper bound");
  expect_note(cover + "--top 9", "not proven best, so as many may cover more");
}

TEST_F(CoverCommand, TheRestMayBeEmptyAndItsFaultsShowFirst) {
  const Finished whole = run("polyad cover" + rights + "--count --rest rest.csv -q");
  EXPECT_THAT(std::tuple(whole.out, whole.err, read("rest.csv")),
              testing::FieldsAre("6\n", "", "\"user\",\"system\",\"right\"\n"));
  expect_refusal("polyad generate uniform --shape 30,30,30 | polyad cover - --time-limit 1h --rest rest.cxt",
                 "3 dimensions");
  expect_refusal("polyad cover" + rights + "--rest rest.txt", "extension of --rest");
  expect_note("polyad cover" + rights + "--top 2 --coverage 95%", "short of the --coverage");
  expect_refusal("polyad cover" + rights + "--rest" + rights, "rights.csv");
}

}  // namespace
}  // namespace polyad::tests
