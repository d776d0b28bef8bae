// The comments, titles, totals and notes around a table.
#include <fmt/format.h>

#include "tests/core/read/tuples_in.hpp"
#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

TEST(Margins, ALineThatBeginsWithAHashMayBeARow) {
  const std::string text = "# 1,a\n2,a\n3,c\n";
  EXPECT_THAT(refusal(text, "f"), offers("f:1", {"comments=true", "comments=false"}));
  EXPECT_THAT(tuples_in(text, {.comments = false}), ElementsAre("# 1/a", "2/a", "3/c"));
  EXPECT_THAT(tuples_in(text, {.skip_lines = 2}), ElementsAre("3/c"));
  EXPECT_THAT(tuples_in("#1,1\n#2,2\n"), ElementsAre("#1/1", "#2/2"));
  EXPECT_THAT(tuples_in("# edges\n1 2\n2 3\n# end\n"), ElementsAre("1/2", "2/3"));
  EXPECT_THAT(refusal("1 2\n2 3\n# end\n", "f"), offers("f:3", {"comments=true", "comments=false"}));
}

TEST(Margins, ALastRowMayBeATotal) {
  const std::string rows = "user,films\nann,1\nbob,2\n";
  for (const std::string total : {"Total,3\n", "GRAND TOTAL:,3\n\n,\n", "Summe,3"}) {
    EXPECT_THAT(refusal(rows + total, "f"), offers("f:4", {"skip_footer=1", "skip_footer=0"}));
    EXPECT_THAT(tuples_in(rows + total, {.skip_footer = 1}), ElementsAre("ann/1", "bob/2"));
    EXPECT_THAT(tuples_in(rows + total, {.skip_footer = 0}), testing::SizeIs(3));
  }
  EXPECT_THAT(refusal(rows + "Total,3\nSource: us\n", "f"), names("f:5", "`skip_footer=2`"));
  EXPECT_THAT(tuples_in(rows + "All,1\ncy,2\nAll,3\n"), testing::SizeIs(5));
  EXPECT_THAT(refusal(rows, "f", {.skip_footer = 3}), names("f", "none of its rows"));
}

TEST(Margins, ATotalOfAnyNameShowsByItsFigures) {
  std::string rows = "user,app,right\n";
  for (const char* const user : {"ann", "bob", "cy", "dee"})
    rows += fmt::format("{0},wiki,read\n{0},mail,write\n", user);
  for (const char* const last : {"Count,8,8\n", "TRAILER,8,20270101\n"})
    EXPECT_THAT(refusal(rows + last, "f"), offers("f:10", {"skip_footer=1", "skip_footer=0"})) << last;
  for (const char* const last : {"eve,wiki,7\n", "ann,7,7\n"})
    EXPECT_THAT(tuples_in(rows + last), testing::SizeIs(9)) << last;
}

TEST(Margins, JoinedTablesMayEachHaveATotal) {
  const std::string both = "user,films\nann,1\nbob,2\nTotal,3\nuser,films\ncy,1\ndee,4\nTotal,5\n";
  EXPECT_THAT(refusal(both, "f"), offers("f:4", {"skip_footer=0"}));
  EXPECT_THAT(refusal(both, "f", {.skip_footer = 1}), names("f:4", "delete it"));
  EXPECT_THAT(tuples_in(both, {.skip_footer = 0}), testing::SizeIs(6));
}

TEST(Margins, AFirstPartOfATableIsNoTitle) {
  EXPECT_THAT(tuples_in("user,role\nann,dev\nbob,dev\n\nUser,Role\ncy,ops\n"), testing::SizeIs(3));
  EXPECT_THAT(refusal("By,payroll\nOn,Monday\n\nuser,role\nann,dev\nbob,dev\n", "f"),
              names("f:2", "`skip_lines=2`"));
  EXPECT_THAT(refusal("user,role\nann,dev\nbob,ops\ncy,qa\nrole,user\nops,cy\n", "f"),
              names("f:5", "another order"));
}

TEST(Margins, WhatStandsApartBelowATableIsNoPartOfIt) {
  const std::string rows = "user,item\nann,tea\nbob,tea\nann,jam\ncy,jam\n\n";
  for (const char* const notes :
       {"Prepared by:,J. Smith\nDate:,2024-01-01\n", "item,price\ntea,3\n", "Note,a draft\nSee,page 2\n"})
    EXPECT_THAT(refusal(rows + notes, "f"), offers("f:7", {"skip_footer=2", "skip_footer=0"})) << notes;
  EXPECT_THAT(tuples_in(rows + "dee,tea\n"), testing::SizeIs(5));
  EXPECT_THAT(refusal(",a,b\nann,x,\nbob,x,x\n\nLegend:,x\n", "f"),
              offers("f:5", {"skip_footer=1", "skip_footer=0"}));
}

TEST(Margins, ATotalMayComeFirstOrHaveNoName) {
  EXPECT_THAT(refusal(",Total,a,b\nann,5,1,4\nbob,3,3,0\n", "f", {.above = 0}),
              offers("f:1", {"ignore=Total", "skip_footer=0"}));
  EXPECT_THAT(refusal(",a,b\nTotal,4,4\nann,1,4\nbob,3,0\n", "f", {.above = 0}),
              offers("f:2", {"skip_footer=0"}));
  EXPECT_THAT(refusal(",a,b,c\nann,1,0,4\nbob,0,3,0\n,1,3,4\n", "f", {.above = 0}),
              offers("f:4", {"skip_footer=1"}));
}

TEST(Margins, ANoteBelowACrossTableIsNoObject) {
  for (const char* const note : {"Source: us\n", ",,\nSource: us,,\n"})
    EXPECT_THAT(refusal(std::string(",a,b\nu,x,\nv,,x\nw,,\n") + note, "f"),
                testing::HasSubstr("`skip_footer=1`"));
}

}  // namespace
}  // namespace polyad::tests
