// A file is read in the one way that fits it, or refused with the options for each way.
#include <random>

#include <fmt/format.h>

#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

Strings read_as_given(const std::string& text, const ReadOptions& options = {}) {
  return tuples_of(parse_context(text, "f", options));
}

TEST(Headers, AreFoundWhereTheyAreUnlikeTheRowsBelow) {
  for (const char* const text :
       {"wer,was\nann,1\nbob,2\n", "user,tag\nann,red\n", "userId,Group Name\nann,red\nbob,blue\n",
        "wer,was\nu1,p1\nu2,p2\nu3,p3\n", "Wer,Was\nann,red\nbob,blue\ncy,grey\n",
        "0,1\nann,red\nbob,red\ncy,red\n", "wer,was\na,x\nb,x\nc,x\nd,x\ne,x\nf,x\ng,x\nh,x\ni,x\nj,x\n"})
    EXPECT_EQ(read_as_given(text), read_as_given(text, {.header = true})) << text;
}

TEST(Headers, AreNotFoundWhereTheFirstRowIsLikeTheOthers) {
  for (const char* const text :
       {"ann,1\nbob,2\n", "ann,red\nann,blue\n", "u1,t1\nu2,t2\nu2,t2\n", "ann,red\nann,red\nbob,blue\n",
        "ann,red\n", "ann,bob\nbob,cy\n", "person1,term1\nperson1,term2\n", "a@b.org,red\nc@d.org,blue\n",
        "0 1\n1 2\n2 3\n3 4\n"})
    EXPECT_EQ(read_as_given(text), read_as_given(text, {.header = false})) << text;
}

TEST(Headers, AreAskedForWhereTheSignsAreMixedOrMissing) {
  for (const char* const text : {"wer,was\nann,red\nbob,blue\n", "word,doc\nthe,1\nword,2\n",
                                 "name,type\nid,int\nname,text\ncity,text\n", "land,2019\nFR,low\nDE,high\n",
                                 "state,2022\nohio,1.5\nutah,2.5\n", "0,1\n17,8\n9,8\n17,6\n",
                                 "land,2019,2020\nFR,1.5,2\nDE,7,3\nIT,4,8\n"})
    EXPECT_THAT(refusal(text, "f"), offers("f:1", {"header=true", "header=false"})) << text;
}

// Each list has words of its own, and comes once with a header and once without.
TEST(Headers, OfRandomListsAreSeldomAskedForAndHardlyEverMisread) {
  std::mt19937 random(3);
  const auto word = [](std::size_t seed) {
    std::minstd_rand letters(seed + 1);
    std::string text(5, ' ');
    letters.discard(3);
    for (char& c : text) c = static_cast<char>('a' + (letters() % 26));
    return text;
  };
  std::size_t asked = 0;
  std::size_t misread = 0;
  for (std::size_t round = 0; round < 300; ++round) {
    const std::size_t rows = 20 + (random() % 200);
    const std::size_t side = 3 + (random() % 30);
    std::string text;
    for (std::size_t k = 0; k < rows; ++k)
      text += fmt::format("{},{}\n", word((1000 * round) + (random() % side)),
                          word((1000 * round) + 500 + (random() % 8)));
    for (const bool has_header : {false, true}) {
      const std::string file = (has_header ? "wer,was\n" : "") + text;
      const bool is_refused = refusal(file, "f") != "accepted";
      asked += is_refused;
      misread += !is_refused && read_as_given(file) != read_as_given(text, {.header = false});
    }
  }
  EXPECT_LT(asked, 30);
  EXPECT_EQ(misread, 0);
}

TEST(Headers, ThatComeAgainAreSkipped) {
  for (const char* const again :
       {"user,film\n", "\uFEFFuser,film\n", "\"user\", film\n", "#TYPE Film\nuser,film\n"})
    EXPECT_THAT(read_as_given(fmt::format("user,film\nann,1\n{}bob,2\n", again)),
                ElementsAre("ann/1", "bob/2"));
  EXPECT_THAT(read_as_given("0,1\n2,3\n0,1\n", {.header = true}), ElementsAre("0/1", "2/3"));
}

TEST(Doubts, ASecondHeaderIsNoTuple) {
  EXPECT_THAT(refusal("Sales,March\nuser,items\nann,1\nbob,2\n", "f"),
              offers("f:2", {"skip_lines=1 header=true", "header=true"}));
}

TEST(Doubts, ADelimiterIsAskedForOnlyIfTwoFit) {
  EXPECT_THAT(refusal("1;b,3\n4;e,6\n", "f"), offers("f", {"delimiter=;", "delimiter=,"}));
  EXPECT_THAT(read_as_given("Lee, Ann;1\nWu, Bo;2\n"), ElementsAre("Lee, Ann/1", "Wu, Bo/2"));
  EXPECT_THAT(read_as_given("1::Up::fun|air\n2::Heat::guns|air\n"),
              ElementsAre("1/Up/fun|air", "2/Heat/guns|air"));
  EXPECT_THAT(read_as_given("1 \"a; b\"\n2 \"c; d\"\n"), ElementsAre("1/a; b", "2/c; d"));
  EXPECT_THAT(read_as_given("\"name\" \"item\"\n\"Lee, Ann\" \"tea\"\n\"Wu, Bo\" \"tea\"\n"),
              ElementsAre("Lee, Ann/tea", "Wu, Bo/tea"));
  EXPECT_THAT(read_as_given("1::Up, up::3\n2::Alien::3\n"), ElementsAre("1/Up, up/3", "2/Alien/3"));
}

TEST(Doubts, ALineThatBeginsWithAHashMayBeARow) {
  const std::string text = "# 1,a\n2,a\n3,c\n";
  EXPECT_THAT(refusal(text, "f"), offers("f:1", {"comments=true", "comments=false"}));
  EXPECT_THAT(read_as_given(text, {.comments = false}), ElementsAre("# 1/a", "2/a", "3/c"));
  EXPECT_THAT(read_as_given(text, {.skip_lines = 2}), ElementsAre("3/c"));
  EXPECT_THAT(read_as_given("#1,1\n#2,2\n"), ElementsAre("#1/1", "#2/2"));
  EXPECT_THAT(read_as_given("# edges\n1 2\n2 3\n# end\n"), ElementsAre("1/2", "2/3"));
  EXPECT_THAT(refusal("1 2\n2 3\n# end\n", "f"), offers("f:3", {"comments=true", "comments=false"}));
}

TEST(Doubts, AStrayQuoteSwallowsNoRows) {
  for (const char* const text : {"1\t\"Heroes\n2\tUp\n3\t12\"\n", "1,\"Heroes\n2,Up\n3,12\"\n"}) {
    EXPECT_THAT(refusal(text, "f"), offers("f:1", {"no_quotes=true", "quotes=true"}));
    EXPECT_THAT(read_as_given(text, {.quotes = true}), testing::SizeIs(1));
  }
}

TEST(Doubts, ALastRowMayBeATotal) {
  const std::string rows = "user,films\nann,1\nbob,2\n";
  for (const std::string total : {"Total,3\n", "GRAND TOTAL:,3\n\n,\n", "Summe,3"}) {
    EXPECT_THAT(refusal(rows + total, "f"), offers("f:4", {"skip_footer=1", "skip_footer=0"}));
    EXPECT_THAT(read_as_given(rows + total, {.skip_footer = 1}), ElementsAre("ann/1", "bob/2"));
    EXPECT_THAT(read_as_given(rows + total, {.skip_footer = 0}), testing::SizeIs(3));
  }
  EXPECT_THAT(refusal(rows + "Total,3\nSource: us\n", "f"), names("f:5", "`skip_footer=2`"));
  EXPECT_THAT(read_as_given(rows + "All,1\ncy,2\nAll,3\n"), testing::SizeIs(5));
  EXPECT_THAT(refusal(rows, "f", {.skip_footer = 3}), names("f", "none of its rows"));
}

TEST(Doubts, ATotalOfAnyNameShowsByItsFigures) {
  std::string rows = "user,app,right\n";
  for (const char* const user : {"ann", "bob", "cy", "dee"})
    rows += fmt::format("{0},wiki,read\n{0},mail,write\n", user);
  for (const char* const last : {"Count,8,8\n", "TRAILER,8,20270101\n"})
    EXPECT_THAT(refusal(rows + last, "f"), offers("f:10", {"skip_footer=1", "skip_footer=0"})) << last;
  for (const char* const last : {"eve,wiki,7\n", "ann,7,7\n"})
    EXPECT_THAT(read_as_given(rows + last), testing::SizeIs(9)) << last;
}

TEST(Doubts, JoinedTablesMayEachHaveATotal) {
  const std::string both = "user,films\nann,1\nbob,2\nTotal,3\nuser,films\ncy,1\ndee,4\nTotal,5\n";
  EXPECT_THAT(refusal(both, "f"), offers("f:4", {"skip_footer=0"}));
  EXPECT_THAT(refusal(both, "f", {.skip_footer = 1}), names("f:4", "delete it"));
  EXPECT_THAT(read_as_given(both, {.skip_footer = 0}), testing::SizeIs(6));
}

TEST(Doubts, AFirstPartOfATableIsNoTitle) {
  EXPECT_THAT(read_as_given("user,role\nann,dev\nbob,dev\n\nUser,Role\ncy,ops\n"), testing::SizeIs(3));
  EXPECT_THAT(refusal("By,payroll\nOn,Monday\n\nuser,role\nann,dev\nbob,dev\n", "f"),
              names("f:2", "`skip_lines=2`"));
  EXPECT_THAT(refusal("user,role\nann,dev\nbob,ops\ncy,qa\nrole,user\nops,cy\n", "f"),
              names("f:5", "another order"));
}

TEST(Doubts, WhatStandsApartBelowATableIsNoPartOfIt) {
  const std::string rows = "user,item\nann,tea\nbob,tea\nann,jam\ncy,jam\n\n";
  for (const char* const notes :
       {"Prepared by:,J. Smith\nDate:,2024-01-01\n", "item,price\ntea,3\n", "Note,a draft\nSee,page 2\n"})
    EXPECT_THAT(refusal(rows + notes, "f"), offers("f:7", {"skip_footer=2", "skip_footer=0"})) << notes;
  EXPECT_THAT(read_as_given(rows + "dee,tea\n"), testing::SizeIs(5));
  EXPECT_THAT(refusal(",a,b\nann,x,\nbob,x,x\n\nLegend:,x\n", "f"),
              offers("f:5", {"skip_footer=1", "skip_footer=0"}));
}

TEST(Doubts, ATotalMayComeFirstOrHaveNoName) {
  EXPECT_THAT(refusal(",Total,a,b\nann,5,1,4\nbob,3,3,0\n", "f", {.above = 0}),
              offers("f:1", {"ignore=Total", "skip_footer=0"}));
  EXPECT_THAT(refusal(",a,b\nTotal,4,4\nann,1,4\nbob,3,0\n", "f", {.above = 0}),
              offers("f:2", {"skip_footer=0"}));
  EXPECT_THAT(refusal(",a,b,c\nann,1,0,4\nbob,0,3,0\n,1,3,4\n", "f", {.above = 0}),
              offers("f:4", {"skip_footer=1"}));
}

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
