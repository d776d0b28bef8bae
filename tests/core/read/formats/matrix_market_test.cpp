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

}  // namespace
}  // namespace polyad::tests
