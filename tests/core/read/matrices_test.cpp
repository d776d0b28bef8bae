#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

std::string matrix(const std::string& kind, const std::string& lines) {
  return "%%MatrixMarket matrix " + kind + "\n% a note\n" + lines;
}

Strings entries_of(const std::string& kind, const std::string& lines, const ReadOptions& options = {}) {
  return tuples_of(parse_context(matrix(kind, lines), "f", options));
}

TEST(MatrixMarket, HasItsDeclaredShapeAndNoZeros) {
  const Reading reading =
      parse_context(matrix("coordinate REAL general", "\n3 5 3\n1 2 -0.5\n2 2 0.0\n2 1 1e-400\n"), "f");
  EXPECT_THAT(tuples_of(reading), ElementsAre("1/2", "2/1"));
  EXPECT_THAT(shape_of(reading), ElementsAre(3, 5));
  EXPECT_THAT(entries_of("coordinate complex hermitian", "2 2 2\n1 1 0 0\n2 1 0 3\n"),
              ElementsAre("1/2", "2/1"));
}

TEST(MatrixMarket, AnArrayComesColumnByColumn) {
  EXPECT_THAT(entries_of("array integer general", "2 3\n0\n1\n0\n0\n7\n0\n"), ElementsAre("1/3", "2/1"));
  EXPECT_THAT(entries_of("array real symmetric", "3 3\n0\n0\n1\n1\n0\n0\n"),
              ElementsAre("1/3", "2/2", "3/1"));
  EXPECT_THAT(entries_of("array real skew-symmetric", "3 3\n0\n0\n2\n"), ElementsAre("2/3", "3/2"));
}

TEST(MatrixMarket, AThresholdSeesTheSignOfAMirroredEntry) {
  EXPECT_THAT(entries_of("coordinate real skew-symmetric", "3 3 2\n2 1 4\n3 1 -4\n", {.above = 0}),
              ElementsAre("1/3", "2/1"));
  EXPECT_THAT(tuples_of(parse_context("1 1 1\n1 2 5\n", "f.tns", {.above = 1})), ElementsAre("1/2"));
}

TEST(MatrixMarket, FaultsAreNamedWithTheirLine) {
  const std::string pattern = "coordinate pattern general";
  EXPECT_THAT(refusal(matrix(pattern, "2 2 2\n1 1\n"), "f"), names("f:3", "cut short"));
  EXPECT_THAT(refusal(matrix(pattern, "2 2 1\n1 3\n"), "f"), names("f:4", "'3'"));
  EXPECT_THAT(refusal(matrix(pattern, "2 2 1\n1 1 0\n"), "f"), names("f:4", "after its entry"));
  EXPECT_THAT(refusal(matrix(pattern, "2 9000000000 1\n"), "f"), names("f:3", "limit"));
  EXPECT_THAT(refusal(matrix("array real general", "90000000 90000000\n"), "f"), names("f:3", "limit"));
  EXPECT_THAT(refusal(matrix("coordinate real symmetric", "2 3 0\n"), "f"), names("f:3", "square"));
  EXPECT_THAT(refusal(matrix("coordinate real upper", ""), "f"), names("f:1", "'upper'"));
  EXPECT_THAT(refusal("2 2 1\n1 1\n", "f.mtx"), names("f.mtx:1", "banner"));
}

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
