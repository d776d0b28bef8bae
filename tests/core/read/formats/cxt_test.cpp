#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

TEST(Cxt, ElementsKeepTheirDeclaredOrder) {
  for (const std::string head : {"B\n\n2\n3\n\n", "B\nzoo\n2\n3\n", "B\n2\n3\n\n", "B\n1999\n2\n3\n\n"}) {
    const Reading reading = parse_context(head + "owl \ncat\nz\ny\nx\nXx.\n.X.\n\n", "f");
    EXPECT_THAT(tuples_of(reading), ElementsAre("owl/z", "owl/y", "cat/y")) << head;
    EXPECT_THAT(shape_of(reading), ElementsAre(2, 3)) << head;
  }
}

TEST(Cxt, ANameDeclaredTwiceIsTwoElements) {
  const Reading reading = parse_context("B\n\n2\n1\n\na\na\nx\nX\nX\n", "f");
  EXPECT_THAT(tuples_of(reading), ElementsAre("a/x", "a (2)/x"));
  EXPECT_THAT(reading.warnings, ElementsAre(names("f", "'a'")));
}

TEST(Cxt, FaultsAreNamedWithTheirLine) {
  EXPECT_THAT(refusal("B\n\ntwo\n1\n", "f"), names("f:3", "'two'"));
  EXPECT_THAT(refusal("B\n\n1\n2\n\na\nx\ny\nX\n", "f"), names("f:9", "2 cells"));
  EXPECT_THAT(refusal("B\n\n1\n1\n\na\nx\nX\nX\n", "f"), names("f:9", "past the last"));
  EXPECT_THAT(refusal("B\n\n99999999\n1\n\na\n", "f"), names("f:6", "cut short"));
}

}  // namespace
}  // namespace polyad::tests
