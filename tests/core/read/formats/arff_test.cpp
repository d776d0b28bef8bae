#include <fmt/format.h>

#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

std::string arff_header() {
  return "% a note\n@RELATION r\n@attribute 'the size' {small, 'very big', NA}\n@Attribute n REAL "
         "[0,9]\n@attribute s string\n@data\n";
}

TEST(Arff, FollowsWekasQuotesAndComments) {
  const Reading reading =
      parse_context(arff_header() + "'very big', 1.0, \"a\\\"b, %\" % note\n\nNA\t1\t'?', {5}\n?,?,?\n", "f");
  EXPECT_THAT(tuples_of(reading),
              ElementsAre("1/the size=very big", "1/n=1", "1/s=a\"b, %", "2/the size=NA", "2/n=1", "2/s=?"));
  EXPECT_THAT(shape_of(reading), ElementsAre(3, 5));
}

TEST(Arff, ASparseRowHasItsZeros) {
  const std::string text = arff_header() + "{1 3}\n{0 NA, 2 x}\n{0 ?}\n";
  EXPECT_THAT(tuples_of(parse_context(text, "f")),
              ElementsAre("1/the size=small", "1/n=3", "2/the size=NA", "2/n=0", "2/s=x", "3/n=0"));
  EXPECT_THAT(tuples_of(parse_context(text, "f", {.columns = {"n"}, .above = 0})), ElementsAre("1/n>0"));
}

TEST(Arff, AnOrdinalScaleFollowsTheDeclaredOrder) {
  EXPECT_THAT(
      tuples_of(parse_context(arff_header() + "NA,?,?\n'very big',?,?\n", "f", {.ordinal = {"the size"}})),
      ElementsAre("1/the size>=very big", "1/the size>=NA", "2/the size>=very big"));
}

TEST(Arff, FaultsAreNamedWithTheirLine) {
  for (const auto& [row, cause] : {std::pair("huge,1,a", "no declared value"),
                                   {"NA,one,a", "no number"},
                                   {"NA,1", "2 values"},
                                   {"NA,1,a b", "'b'"},
                                   {"NA,1,'a", "not closed"},
                                   {"{1 1, 0 NA}", "later column"},
                                   {"{1 1", "closing brace"}})
    EXPECT_THAT(refusal(arff_header() + "NA,1,a\n" + row, "f"), names("f:8", cause));
  EXPECT_THAT(refusal("@relation r\n@attribute bag relational\n", "f"), names("f:2", "'relational'"));
  EXPECT_THAT(refusal("@relation r\n@attribute a real\n", "f"), names("f:2", "cut short"));
}

TEST(Arff, TheHeaderMayBeLong) {
  std::string text = "@relation r\n";
  for (int k = 0; k < 60'000; ++k) text += fmt::format("@attribute word{} numeric\n", k);
  EXPECT_THAT(tuples_of(parse_context(text + "@data\n{59999 2}\n", "f", {.above = 0})),
              ElementsAre("1/word59999>0"));
  text += "@data\n";
  for (int k = 0; k < 60'000; ++k) text += "{}\n";
  EXPECT_THAT(refusal(text, "f"), names("f", "`above=0`"));
}

}  // namespace
}  // namespace polyad::tests
