#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

TEST(Rcft, ARelationHasTheObjectsOfItsSourceAndTarget) {
  const Reading reading = read_context(sample("family.rcft"), {.context = "owns"});
  EXPECT_THAT(tuples_of(reading), ElementsAre("ann/rex", "ann/tom", "cy/tom"));
  EXPECT_THAT(shape_of(reading), ElementsAre(3, 2));
  EXPECT_THAT(refusal("FormalContext a\n||x|\n", "f", {.context = "b"}), names("f", "one of 'a'"));
}

}  // namespace
}  // namespace polyad::tests
