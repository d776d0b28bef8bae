// The options that an error offers have been tried on the file.
#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

TEST(Doubts, AWayHasTheOptionsForEveryDoubtOnIt) {
  EXPECT_THAT(refusal("wer,was\nann,red\nbob,blue\nTotal,all\n", "f"),
              offers("f:4", {"header=true skip_footer=1", "header=false skip_footer=1",
                             "header=true skip_footer=0", "header=false skip_footer=0"}));
}

TEST(Doubts, AWayThatLeadsNowhereIsNotOffered) {
  EXPECT_THAT(refusal("1,a\n2,\n3,b\n1,b\n2,b\n3,a\n", "f"), testing::Not(testing::HasSubstr("`ignore")));
  EXPECT_THAT(refusal("1;b,3\n4;e,6\n", "f", {.names = {"a"}}), names("f", "`names` gives 1"));
}

}  // namespace
}  // namespace polyad::tests
