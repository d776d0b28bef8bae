#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

TEST(CrossTables, MayLackRowNamesOrAHeader) {
  const Reading one_hot = parse_context("a,b,c\nx,,x\n,,\n,x,\n", "f");
  EXPECT_THAT(tuples_of(one_hot), ElementsAre("1/a", "1/c", "3/b"));

  const std::string matrix = "1 0 1\n0 0 1\n";
  EXPECT_THAT(refusal(matrix, "f"), offers("f", {"format=table", "format=tuples"}));
  EXPECT_THAT(tuples_of(parse_context(matrix, "f", {.format = ContextFormat::table})),
              ElementsAre("1/1", "1/3", "2/3"));
}

TEST(CrossTables, MissingValuesAreNoCrossesAndNoNames) {
  const Reading reading = parse_context("a,b\nNA,1\n1,?\n", "f", {.format = ContextFormat::table});
  EXPECT_THAT(tuples_of(reading), ElementsAre("1/b", "2/a"));
}

TEST(CrossTables, NumbersAboveAThresholdAreCrosses) {
  const auto crosses = [](const std::string& text, const Strings& key = {}) {
    return tuples_of(parse_context(text, "f", {.key = key, .above = 2.5}));
  };
  EXPECT_THAT(crosses(";10;20\nann;2,6;2,5\nbob;NA;3e0\n"), ElementsAre("ann/10", "bob/20"));
  EXPECT_THAT(crosses("a,b\n3,1\n-4,7\n"), ElementsAre("1/a", "2/b"));
  EXPECT_THAT(crosses("id,10,20\n7,3,0\n8,0,3\n", {"id"}), ElementsAre("7/10", "8/20"));
  EXPECT_THAT(refusal(";a;b\nann;1,200;3\n", "f", {.above = 2.5}), names("f:2", "thousands or decimals"));
  EXPECT_THAT(crosses("who,2019,2020\nann,3,0\n"), ElementsAre("ann/2019"));
}

TEST(CrossTables, KeysAndHeaderRowsAreDimensions) {
  for (const char* const text :
       {",,read,,write\nuser,day,code,wiki,code\nann,1,x,,x\n,2,,x,\nbob,1,,,x\n",
        "Rights,,,,\n,,,,\n,,read,read,write\nuser,day,code,wiki,code\nann,1,x,,x\nann,2,,x,\nbob,1,,,x\n",
        "action,,read,read,write\nfile,,code,wiki,code\nuser,day,,,\nann,1,1,0,1\nann,2,0,1,0\nbob,1,0,0,1\n",
        ",action,read,,write\n,file,code,wiki,code\nuser,day,,,\nann,1,1,0,1\n,2,0,1,0\nbob,1,0,0,1\n"}) {
    const Reading reading = parse_context(text, "f", {.header_rows = 2});
    EXPECT_THAT(tuples_of(reading),
                ElementsAre("ann/1/read/code", "ann/1/write/code", "ann/2/read/wiki", "bob/1/write/code"))
        << text;
    EXPECT_THAT(names_of(reading),
                ElementsAre("user", "day", testing::AnyOf("3", "action"), testing::AnyOf("4", "file")));
    EXPECT_THAT(reading.warnings, IsEmpty()) << text;
  }
  EXPECT_THAT(tuples_of(parse_context("a,b,who\nx,,ann\n", "f", {.key = {"who"}})), ElementsAre("ann/a"));
}

TEST(CrossTables, AnIgnoredColumnStillNamesItsMergedCells) {
  const std::string text = ",read,,write,\n,code,wiki,code,wiki\nann,x,x,x,\nbob,,,,x\n";
  EXPECT_THAT(tuples_of(parse_context(text, "f", {.header_rows = 2, .ignore = {"2", "4"}})),
              ElementsAre("ann/read/wiki", "bob/write/wiki"));
  const std::string pandas = "act,,read,read\nfile,,code,wiki\nuser,env,,\nann,dev,1,0\n";
  EXPECT_THAT(tuples_of(parse_context(pandas, "f", {.header_rows = 2, .key = {"env", "user"}})),
              ElementsAre("dev/ann/read/code"));
}

TEST(CrossTables, NumbersThatMayMeanSomethingElseAreRefused) {
  const auto refused = [](const std::string& text) { return refusal(text, "f", {.above = 100}); };
  EXPECT_THAT(refused("a;b;c\nann;1,5;1.200\nbob;2,25;950\n"), names("f:2", "thousands"));
  EXPECT_THAT(refused("a\tb\tc\nann\t1,5\t1.200\nbob\t2,25\t950\n"), names("f:2", "thousands"));
  EXPECT_THAT(refused("land,2019,2020\nfr,0,900\nde,3,0\n"), offers("f:1", {"header=true", "header=false"}));
  EXPECT_THAT(refused("0,1,2\n0.1,0.9,0.3\n"), offers("f:1", {"header=true", "header=false"}));
}

TEST(CrossTables, TheMarginsOfAPivotTableAreNoElements) {
  const std::string text = "user,pen,ink,All\nann,2,0,2\nbob,1,1,2\nAll,3,1,4\n";
  EXPECT_THAT(refusal(text, "f", {.above = 0}),
              offers("f:1", {"ignore=All skip_footer=1", "ignore=All skip_footer=0", "skip_footer=0"}));
  EXPECT_THAT(tuples_of(parse_context(text, "f", {.skip_footer = 1, .ignore = {"All"}, .above = 0})),
              ElementsAre("ann/pen", "bob/pen", "bob/ink"));
}

TEST(CrossTables, AnXBesideAnotherCrossIsDoubtful) {
  EXPECT_THAT(tuples_of(parse_context(",a,b\nann,yes,x\nbob,,yes\n", "f")),
              ElementsAre("ann/a", "ann/b", "bob/b"));
  EXPECT_THAT(refusal(",a,b\nann,yes,x\nbob,x,yes\n", "f"), names("f:2", "yes or no beside 'yes'"));
}

}  // namespace
}  // namespace polyad::tests
