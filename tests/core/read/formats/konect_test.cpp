#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

TEST(Konect, TheFirstLineTellsTheSides) {
  const std::string edges = " positive\n% 2 3 3\n1\t2 5 1700000000\n3 3\n";
  EXPECT_THAT(tuples_of(parse_context("% sym" + edges, "f")), ElementsAre("1/2", "2/1", "3/3"));
  EXPECT_THAT(tuples_of(parse_context("% asym" + edges, "f")), ElementsAre("1/2", "3/3"));
  EXPECT_THAT(shape_of(parse_context("% asym" + edges, "f")), ElementsAre(3, 3));
  EXPECT_THAT(shape_of(parse_context("% bip" + edges, "f")), ElementsAre(2, 2));
}

TEST(Konect, TakesTheOptionsOfAListOfTuples) {
  const std::string text = "% bip weighted\n1 2 5\n1 3 4\n";
  EXPECT_THAT(tuples_of(parse_context(text, "f", {.skip_lines = 1, .header = false, .columns = {"2", "1"}})),
              ElementsAre("2/1", "3/1"));
  EXPECT_THAT(tuples_of(parse_context(text, "f", {.columns = {"1", "2", "3"}})),
              ElementsAre("1/2/5", "1/3/4"));
}

TEST(Konect, ADynamicGraphGivesItsLastState) {
  const std::string events =
      " dynamic\n1 2 +1 5\n2 1 -1 6\n1 3 -1 8\n1 3 +1 7\n3 4 +1 9\n3 4 -1 9\n3 4 +1 9\n";
  EXPECT_THAT(tuples_of(parse_context("% asym" + events, "f")), ElementsAre("1/2", "3/4"));
  EXPECT_THAT(tuples_of(parse_context("% sym" + events, "f")), ElementsAre("3/4", "4/3"));
}

TEST(Konect, NegativeEdgesNeedAnOption) {
  const std::string text = "% asym multisigned\n1 2 1\n1 3 -1\n1 2 1\n2 3 1\n2 3 -1\n";
  EXPECT_THAT(refusal(text, "f"), offers("f:3", {"above=0", "columns=1,2"}));
  EXPECT_THAT(tuples_of(parse_context(text, "f", {.above = 1})), ElementsAre("1/2"));
  EXPECT_THAT(tuples_of(parse_context(text, "f", {.columns = {"1", "2"}})), ElementsAre("1/2", "1/3", "2/3"));
}

TEST(Konect, FaultsAreNamedWithTheirLine) {
  EXPECT_THAT(refusal("% bip unweighted\n% 2 1 1\n1 1\n", "f"), names("f:2", "2 edges"));
  EXPECT_THAT(refusal("% bip unweighted\n% 1 1 2\n1 1\n1 2\n", "f"), names("f:2", "has 2"));
  EXPECT_THAT(refusal("% sym unweighted\n1 2\n3\n", "f"), names("f:3", "two nodes"));
  EXPECT_THAT(refusal("% sym signed\n1 2 no\n", "f"), names("f:2", "'no'"));
}

}  // namespace
}  // namespace polyad::tests
