#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

Reading read_as_baskets(const std::string& text, ReadOptions options = {}) {
  options.format = ContextFormat::baskets;
  return parse_context(text, "f", options);
}

TEST(Baskets, EveryUsualWayToSaveGivesTheSameContext) {
  for (const char* const text :
       {"rye,green tea\nrye\njam,rye,green tea\n", "rye;green tea\r\nrye\r\njam;rye;green tea",
        "rye\tgreen tea\rrye\rjam\trye\tgreen tea\r", "rye,green tea,\nrye,,\n,,\njam,rye,green tea\n",
        "rye \"green tea\"\n rye\n\njam  rye \"green tea\" rye\n",
        "# from \"the shop\nrye, green tea\n# a note, \"too\nrye\njam,,rye,green tea\n",
        "Sales in May\n\nrye,green tea\nrye\njam,rye,green tea\n",
        "\uFEFFsep=|\nrye|green tea\nrye\njam|rye|green tea\n",
        "3\nrye,green tea\nrye\njam,rye,green tea\n"}) {
    const Reading reading = read_as_baskets(text);
    EXPECT_THAT(tuples_of(reading),
                ElementsAre("1/green tea", "1/rye", "2/rye", "3/green tea", "3/jam", "3/rye"))
        << text;
    EXPECT_THAT(reading.warnings, IsEmpty()) << text;
  }
}

TEST(Baskets, AHeaderOfColumnNamesIsSkippedWithAnyCounts) {
  for (const char* const text :
       {"item 1,item 2\nrye,tea\nrye\ntea,jam\n", ",0,1\n0,rye,tea\n1,rye,\n2,tea,jam\n",
        "Item(s),Item 1,Item 2\n2,rye,tea\n1,rye,\n2,tea,jam\n"})
    EXPECT_THAT(tuples_of(read_as_baskets(text)), ElementsAre("1/rye", "1/tea", "2/rye", "3/jam", "3/tea"))
        << text;
}

TEST(Baskets, LinesThatMayBeNoneAreRefused) {
  const auto refused = [](const std::string& text) {
    return refusal(text, "f", {.format = ContextFormat::baskets});
  };
  EXPECT_THAT(refused("Sales\nrye,tea\nrye\ntea,jam\njam\n"),
              offers("f:1", {"skip_lines=1", "skip_lines=0"}));
  EXPECT_THAT(refused("#cats dogs\ncats owls\n"), offers("f:1", {"comments=true", "comments=false"}));
  EXPECT_THAT(refused("2\n1 2\n2 3\n"), offers("f:1", {"skip_lines=1", "skip_lines=0"}));
  EXPECT_THAT(refused("a;b,c\nb;a,c\n"), offers("f", {"delimiter=;", "delimiter=,"}));
  EXPECT_THAT(refused(R"({"a": [1]})"), names("f", "no list of lists"));
}

TEST(Baskets, ABlankLineDropsNoBasketWhoseItemsComeAgain) {
  EXPECT_THAT(shape_of(read_as_baskets("rye\n\ntea,jam\njam,rye\n")), ElementsAre(3, 3));
}

TEST(Baskets, OnlyOrangeHasAmounts) {
  const std::string text = "tea=2, \"green tea\"=0.5, jam=0\ncolour=red, tea\n";
  EXPECT_THAT(tuples_of(parse_context(text, "f.basket")),
              ElementsAre("1/green tea", "1/tea", "2/colour=red", "2/tea"));
  EXPECT_THAT(tuples_of(read_as_baskets("tea=2,tea\n")), ElementsAre("1/tea", "1/tea=2"));
}

TEST(Lists, AnObjectMayHaveNoItemOrSeveralLines) {
  const Reading reading = parse_context("# users\nu2\nu10\tp1\tp2\nu1\tp2\nu10\tp3\n", "f.rmp");
  EXPECT_THAT(tuples_of(reading), ElementsAre("u1/p2", "u10/p1", "u10/p2", "u10/p3"));
  EXPECT_THAT(shape_of(reading), ElementsAre(3, 3));
  EXPECT_THAT(reading.warnings, IsEmpty());
  EXPECT_THAT(refusal("u1,p1\n,p2\n", "f.rmp"), names("f.rmp:2", "no name"));
  EXPECT_THAT(tuples_of(parse_context("7,u1,p1\n8,u2,p1,p2\n", "f.rmp", {.ignore = {"1"}})),
              ElementsAre("u1/p1", "u2/p1", "u2/p2"));
}

}  // namespace
}  // namespace polyad::tests
