#include "tests/core/read/tuples_in.hpp"
#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

TEST(Delimiters, AreAskedForOnlyIfTwoFit) {
  EXPECT_THAT(refusal("1;b,3\n4;e,6\n", "f"), offers("f", {"delimiter=;", "delimiter=,"}));
  EXPECT_THAT(tuples_in("Lee, Ann;1\nWu, Bo;2\n"), ElementsAre("Lee, Ann/1", "Wu, Bo/2"));
  EXPECT_THAT(tuples_in("1::Up::fun|air\n2::Heat::guns|air\n"),
              ElementsAre("1/Up/fun|air", "2/Heat/guns|air"));
  EXPECT_THAT(tuples_in("1 \"a; b\"\n2 \"c; d\"\n"), ElementsAre("1/a; b", "2/c; d"));
  EXPECT_THAT(tuples_in("\"name\" \"item\"\n\"Lee, Ann\" \"tea\"\n\"Wu, Bo\" \"tea\"\n"),
              ElementsAre("Lee, Ann/tea", "Wu, Bo/tea"));
  EXPECT_THAT(tuples_in("1::Up, up::3\n2::Alien::3\n"), ElementsAre("1/Up, up/3", "2/Alien/3"));
}

TEST(Delimiters, MayHaveSeveralBytes) {
  EXPECT_THAT(tuples_in("1::a: b::\"c::d\"\n2:::e::f\n", {.delimiter = "::", .header = false}),
              ElementsAre("1/a: b/c::d", "2/:e/f"));
  EXPECT_THAT(tuples_in("1 - a-b - c d\n", {.delimiter = " - "}), ElementsAre("1/a-b/c d"));
  EXPECT_THAT(tuples_in("1§é\n", {.delimiter = "§"}), ElementsAre("1/é"));
  EXPECT_THAT(tuples_in("\"a,\"b\"\n", {.no_quotes = true, .header = false}), ElementsAre("\"a/\"b\""));
}

}  // namespace
}  // namespace polyad::tests
