// Tables of numbers, tables of more than two dimensions, and workbooks.
#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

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

TEST(Workbooks, KeepTheirDatesWholeAndTheirNumbersWithUnits) {
  const Reading log = read_context(sample("workbook.xlsx"), {.sheet = "Log", .header = true});
  EXPECT_THAT(tuples_of(log), ElementsAre("2023-01-01/5", "2024-01-01 09:30:00/36"));
  EXPECT_THAT(log.warnings, testing::IsEmpty());
  EXPECT_THROW(read_context(sample("workbook.xlsx"), {.sheet = "Log", .delimiter = ","}), InputError);
}

TEST(Workbooks, ReadAsTheirSheetsWouldInCsv) {
  const auto file = sample("workbook.xlsx");
  const Reading zoo =
      read_context(file, {.sheet = "Zoo - all", .ignore = {"legs"}, .key = {"animal"}, .above = 0});
  EXPECT_THAT(tuples_of(zoo), ElementsAre("cat/weight", "émeu; big/weight", "mite/weight"));
  EXPECT_THAT([&] { read_context(file); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr(
                  "has 3 sheets with a table\n  to read 'Zoo - all', pass `sheet=Zoo - all`\n")));
  EXPECT_THAT(tuples_of(read_context(file, {.sheet = "rights", .header_rows = 2})),
              ElementsAre("ann/read/code", "ann/read/wiki", "ann/write/code", "bob/read/wiki"));
  EXPECT_THAT([&] { read_context(file, {.sheet = "Plants"}); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("'Rights'")));
  EXPECT_THAT(refusal("PK\x03\x04 cut", "f.xlsx"), names("f.xlsx", "no workbook"));
  EXPECT_THAT(refusal(std::string("PAR1\x15\0", 6), "f"), names("f", "Python module"));
}

}  // namespace
}  // namespace polyad::tests
