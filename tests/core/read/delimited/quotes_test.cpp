#include "tests/core/read/tuples_in.hpp"
#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

TEST(Quotes, FollowRfc4180) {
  const Reading reading =
      parse_context("\"a,b\",1\n\"say \"\"hi\"\"\",2\n\"two\nlines\",3\n\" x \",4\n5\" disk,5\n", "f");
  EXPECT_THAT(tuples_of(reading),
              ElementsAre(" x /4", "5\" disk/5", "a,b/1", "say \"hi\"/2", "two\nlines/3"));
  EXPECT_THAT(reading.warnings, IsEmpty());
}

TEST(Quotes, AStrayQuoteSwallowsNoRows) {
  for (const char* const text : {"1\t\"Heroes\n2\tUp\n3\t12\"\n", "1,\"Heroes\n2,Up\n3,12\"\n"}) {
    EXPECT_THAT(refusal(text, "f"), offers("f:1", {"no_quotes=true", "quotes=true"}));
    EXPECT_THAT(tuples_in(text, {.quotes = true}), testing::SizeIs(1));
  }
}

}  // namespace
}  // namespace polyad::tests
