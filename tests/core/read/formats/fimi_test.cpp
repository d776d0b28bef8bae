#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

TEST(Fimi, EachLineIsAnObject) {
  const Reading reading = parse_context("2 10 \n\n2\n\n", "f.dat");
  EXPECT_EQ(reading.format, ContextFormat::fimi);
  EXPECT_THAT(tuples_of(reading), ElementsAre("1/2", "1/10", "3/2"));
  EXPECT_THAT(shape_of(reading), ElementsAre(3, 2));
}

TEST(Fimi, ADatFileMayHoldTuples) {
  EXPECT_EQ(parse_context("2 1\n3 4\n", "f.dat").format, ContextFormat::tuples);
  EXPECT_THAT(refusal("1 2\n3 4\n", "f.dat"), offers("f.dat", {"format=fimi", "format=tuples"}));
  EXPECT_THAT(refusal("1 2\n3 x\n", "f", {.format = ContextFormat::fimi}), names("f:2", "'x'"));
}

TEST(Spmf, CommentsNameItemsWhereverTheyStand) {
  const Reading reading =
      parse_context("@CONVERTED_FROM_ARFF\n@ITEM=1=sky=sun\n\n1 2\n% a note\n@ITEM=3=jam\n\n3\n", "f");
  EXPECT_THAT(tuples_of(reading), ElementsAre("1/sky=sun", "1/2", "2/jam"));
  EXPECT_THAT(refusal("@ITEM=1=rye\n1 -1 2 -1 -2\n", "f"), names("f:2", "sequences"));
}

}  // namespace
}  // namespace polyad::tests
