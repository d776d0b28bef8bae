#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

TEST(Peeler, CommasThatCouldBelongToLabelsAreRefused) {
  for (const char* const text : {"1 Rome\n2 Washington,_D.C.\n", "Rome 2,800,000\nOslo 700,000\nBern 900\n"})
    EXPECT_THAT(refusal(text, "f"), offers("f", {"format=peeler", "delimiter=space"})) << text;
}

TEST(Peeler, CommasComeFirstWhereEveryRowAgrees) {
  EXPECT_THAT(tuples_of(parse_context("Ann Lee,1\nBo Li,2\n", "f")), ElementsAre("Ann Lee/1", "Bo Li/2"));
  EXPECT_THAT(refusal("Ann Lee,1\nBo Li,2\nCy Wu\n", "f.csv"), names("f.csv:3", "1 cell"));
  EXPECT_THAT(refusal("a b,c\nd\n", "f", {.format = ContextFormat::peeler}), names("f:2", "1 field"));
}

TEST(Peeler, AnEmptySetAddsElementsOnly) {
  const Reading reading = parse_context("a 1,2\na,b,c ø\n", "f");
  EXPECT_THAT(tuples_of(reading), ElementsAre("a/1", "a/2"));
  EXPECT_THAT(shape_of(reading), ElementsAre(3, 2));
  EXPECT_THAT(reading.warnings, testing::Contains(names("f:2", "empty set")));
}

}  // namespace
}  // namespace polyad::tests
