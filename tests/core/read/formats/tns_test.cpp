#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

TEST(Tns, AValueOfZeroIsNoTuple) {
  const Reading reading = parse_context("# a comment\n1 1 2 0.5\n2 3 1 0\n2 1 1 -1e-400\n", "f.tns");
  EXPECT_THAT(tuples_of(reading), ElementsAre("1/1/2", "2/1/1"));
  EXPECT_THAT(shape_of(reading), ElementsAre(2, 3, 2));
}

TEST(Tns, ADimensionWithIndexZeroCountsFromZero) {
  const Reading reading = parse_context("0 1 1\n2 2 1\n", "f.tns");
  EXPECT_THAT(tuples_of(reading), ElementsAre("0/1", "2/2"));
  EXPECT_THAT(shape_of(reading), ElementsAre(3, 2));
}

TEST(Tns, TheShapeKeepsElementsThatAreInNoTuple) {
  EXPECT_THAT(shape_of(parse_context("# shape 4 5\n1 1 1\n", "f")), ElementsAre(4, 5));
  EXPECT_THAT(shape_of(parse_context("# shape 4 5\n", "f")), ElementsAre(4, 5));
  EXPECT_THAT(shape_of(parse_context("1 1 1\n", "f", {.shape = {2, 3}})), ElementsAre(2, 3));
}

TEST(Tns, ColumnsProjectIt) {
  EXPECT_THAT(tuples_of(parse_context("1 2 3 1\n1 4 3 1\n", "f.tns", {.columns = {"3", "1"}})),
              ElementsAre("3/1"));
}

TEST(Tns, FaultsAreNamedWithTheirLine) {
  EXPECT_THAT(refusal("# shape 2 2\n1 3 1\n", "f"), names("f:2", "`shape`"));
  EXPECT_THAT(refusal("# shape 2 2\n1 2 1\n1 0 1\n", "f"), names("f:2", "see line 3"));
  EXPECT_THAT(refusal("1 1 1\n1 1\n", "f.tns"), names("f.tns:2", "2 fields"));
  EXPECT_THAT(refusal("1 -1 1\n", "f.tns"), names("f.tns:1", "'-1'"));
  EXPECT_THAT(refusal("1 4000000000 1\n", "f.tns"), names("f.tns:1", "not an index"));
  EXPECT_THAT(refusal("1 1 yes\n", "f.tns"), names("f.tns:1", "'yes'"));
  EXPECT_THAT(refusal("1 1 1\n", "f.tns", {.header = true}), names("f.tns", "only for tuples, table"));
}

}  // namespace
}  // namespace polyad::tests
