#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

Reading read(const std::string& text, const ReadOptions& options = {}) {
  return parse_context(text, "f", options);
}

TEST(Tuples, EveryUsualWayToSaveGivesTheSameContext) {
  for (const char* const text :
       {"a,x,1\nb,y,2\n", "a\tx\t1\nb\ty\t2", "a;x;1\r\nb;y;2\r\n", "a|x|1\rb|y|2\r", "a x  1\n b\ty 2 \n",
        "\uFEFFa,x,1\nb,y,2\n", "a , x , 1\n\n,,\nb , y , 2\n", "\"a\",\"x\",\"1\"\n\"b\",\"y\",\"2\"\n",
        "a,x,1,\nb,y,2,\n", ",a,x,,1\n,b,y,,2\n", "b,y,2\na,x,1\nb,y,2\n"}) {
    const Reading reading = read(text);
    EXPECT_THAT(tuples_of(reading), ElementsAre("a/x/1", "b/y/2")) << text;
    EXPECT_THAT(reading.warnings, IsEmpty()) << text;
  }
}

TEST(Tuples, QuotesFollowRfc4180) {
  const Reading reading = read("\"a,b\",1\n\"say \"\"hi\"\"\",2\n\"two\nlines\",3\n\" x \",4\n5\" disk,5\n");
  EXPECT_THAT(tuples_of(reading),
              ElementsAre(" x /4", "5\" disk/5", "a,b/1", "say \"hi\"/2", "two\nlines/3"));
  EXPECT_THAT(reading.warnings, ElementsAre(names("f:3", "several lines")));
}

TEST(Tuples, LabelsAreTextInNaturalOrder) {
  EXPECT_THAT(tuples_of(read("7,#\n007,#\nNA,#\na10,#\na2,#\n")),
              ElementsAre("007/#", "7/#", "NA/#", "a2/#", "a10/#"));
}

TEST(Tuples, TwoSpellingsOfOneTextAreOneLabel) {
  const Reading reading = read("caf\u00e9,1\ncafe\u0301,1\n");
  EXPECT_THAT(tuples_of(reading), ElementsAre("caf\u00e9/1"));
  EXPECT_EQ(reading.repeats, 1);
}

TEST(Tuples, AHeaderIsFoundAboveNumbersOrRepeats) {
  EXPECT_THAT(names_of(read("user,film\nann,1\nbob,2\n")), ElementsAre("user", "film"));
  EXPECT_THAT(names_of(read("user,tag\nann,red\nbob,red\nann,blue\nbob,blue\n")), ElementsAre("user", "tag"));
}

TEST(Tuples, AFirstRowThatIsLikeTheOthersIsATuple) {
  for (const char* const text : {"ann,1\nbob,2\n", "ann,red\nann,blue\n", "u1,t1\nu2,t2\nu2,t2\n"}) {
    EXPECT_THAT(names_of(read(text)), ElementsAre("1", "2")) << text;
  }
}

TEST(Tuples, ADoubtfulGuessIsAWarningThatAnOptionSettles) {
  const std::string two_rows = "user,tag\nann,red\n";
  EXPECT_THAT(read(two_rows).warnings, ElementsAre(names("f:1", "`header=true`")));
  EXPECT_THAT(tuples_of(read(two_rows, {.header = true})), ElementsAre("ann/red"));
  EXPECT_THAT(read(two_rows, {.header = false}).warnings, IsEmpty());

  const std::string two_delimiters = "1;b,3\n4;e,6\n";
  EXPECT_THAT(read(two_delimiters).warnings, ElementsAre(HasSubstr("`delimiter=,`")));
  EXPECT_THAT(tuples_of(read(two_delimiters, {.delimiter = ','})), ElementsAre("1;b/3", "4;e/6"));
}

TEST(Tuples, ColumnsArePickedByNameOrNumber) {
  const std::string text = "user,note,tag\nann,,red\n";
  const Reading reading = read(text, {.columns = {"TAG", "1"}});
  EXPECT_THAT(tuples_of(reading), ElementsAre("red/ann"));
  EXPECT_THAT(names_of(reading), ElementsAre("tag", "user"));
  EXPECT_THAT(refusal(text, "f", {.columns = {"user", "day"}}), names("f", "'user', 'note', 'tag'"));
  EXPECT_THAT(refusal(text, "f", {.columns = {"user", "1"}}), names("f", "twice"));
  EXPECT_THAT(refusal(text, "f", {.columns = {"user"}}), names("f", "2 to 16"));
}

TEST(Tuples, AnIncompleteRowIsRefusedUnlessSkipped) {
  for (const char* const text : {"1,2,3\n4,,6\n7,8,9\n", "1,2,3\n4,5\n7,8,9\n"}) {
    EXPECT_THAT(refusal(text, "f"), names("f:2", "`skip_incomplete`"));
    const Reading reading = read(text, {.skip_incomplete = true});
    EXPECT_THAT(tuples_of(reading), ElementsAre("1/2/3", "7/8/9"));
    EXPECT_THAT(reading.warnings, ElementsAre(names("f:2", "1 row")));
  }
}

TEST(Tuples, FaultsAreNamedWithTheirLine) {
  EXPECT_THAT(refusal("1,2\n3,4\n5,6,7\n", "f"), names("f:3", "quotes"));
  EXPECT_THAT(refusal("1,2\n\"3,4\n5,6\n", "f"), names("f:2", "does not close"));
  EXPECT_THAT(refusal(std::string("1,2\n\0", 5), "f"), names("f:2", "NUL"));
  EXPECT_THAT(refusal(" \n\n", "f"), names("f", "empty"));
  EXPECT_THAT(refusal("a\nb\n", "f"), names("f", "one column"));
  EXPECT_THAT(refusal("1,2,3,4,5,6,7,8,9,1,2,3,4,5,6,7,8\n", "f"), names("f", "`columns`"));
}

TEST(Tuples, SkippingLinesOverridesTheGuess) {
  const std::string text = "# 1,a\n2,b\n3,c\n";
  EXPECT_THAT(read(text).warnings, ElementsAre(names("f:2", "`skip_lines=1`")));
  EXPECT_THAT(tuples_of(read(text, {.header = false, .skip_lines = 0})), ElementsAre("# 1/a", "2/b", "3/c"));
  EXPECT_THAT(tuples_of(read(text, {.skip_lines = 2})), ElementsAre("3/c"));
  EXPECT_THAT(tuples_of(read("#1,1\n#2,2\n")), ElementsAre("#1/1", "#2/2"));
}

TEST(Tuples, NamedColumnsFindTheirHeaderBelowTitles) {
  EXPECT_THAT(tuples_of(read("of,May\nÉtat,tag\nann,red\n", {.columns = {"TAG", "état"}})),
              ElementsAre("red/ann"));
}

TEST(Tuples, RowsThatMayBeNoTuplesGetAWarning) {
  const std::string joined = "user,film\nann,1\nbob,2\nuser,film\ncy,3\n";
  EXPECT_THAT(read(joined).warnings, ElementsAre(names("f:1", "could be a header")));
  EXPECT_THAT(read(joined, {.header = true}).warnings, ElementsAre(names("f:1", "comes again")));
  EXPECT_THAT(read("0,1\nann,red\nbob,red\n").warnings, ElementsAre(names("f:1", "could be a header")));
  EXPECT_THAT(read("user,films\nann,1\nbob,2\nTotal,3\n").warnings, ElementsAre(names("f:4", "'Total'")));
  EXPECT_THAT(read("user,film\n").warnings, ElementsAre(names("f:1", "could be a header")));
  EXPECT_THAT(read("ann,red\nann,red\nann,red\n").warnings, IsEmpty());
}

TEST(Tuples, AFirstRowThatIsPartlyLikeAHeaderGetsAWarning) {
  std::string graph = "head,relation,tail\ntail,on,head\n";
  for (int k = 0; k < 20; ++k) graph += "head,on,tail\n";
  for (const std::string& text :
       Strings{"word,doc\nthe,1\nword,2\n", "land,2019\nFR,low\nDE,high\n", "0,1\n17,8\n9,8\n17,6\n",
               "land,2019,2020\nFR,1.5,2\nDE,7,3\nIT,4,8\n", graph})
    EXPECT_THAT(read(text).warnings, ElementsAre(names("f:1", "could be a header"))) << text;
}

TEST(Tuples, ASecondHeaderOrALaterCommentGetsAWarning) {
  EXPECT_THAT(read("Sales,March\nuser,items\nann,1\nbob,2\n").warnings,
              testing::Contains(names("f:2", "`skip_lines=1`")));
  std::string padded_title = "Survey,\ntype,kind\n";
  for (int k = 0; k < 20; ++k) padded_title += "type,a\n";
  EXPECT_THAT(read(padded_title).warnings, testing::Contains(names("f:1", "`skip_lines=1`")));
  EXPECT_THAT(read("# edges\n1 2\n2 3\n# end\n").warnings, ElementsAre(names("f:4", "comment")));
}

TEST(Tuples, TheRowNamesOfRShiftNoColumn) {
  for (const std::string corner : {"", "\"\" "}) {
    const std::string text = corner + "\"user\" \"item\"\n\"1\" \"ann\" \"pen\"\n\"2\" \"bob\" \"ink\"\n";
    EXPECT_THAT(tuples_of(read(text, {.columns = {"user", "item"}})), ElementsAre("ann/pen", "bob/ink"));
    EXPECT_THAT(read(text).warnings, ElementsAre(names("f:1", "index")));
  }
  EXPECT_THAT(refusal("user item\n1 ann pen\n2 bob ink\n", "f", {.columns = {"user", "item"}}),
              names("f:1", "name every column"));
}

TEST(Tuples, ALabelMayBeginAsABinaryFileDoes) {
  EXPECT_THAT(tuples_of(read("%PDF-,4\n")), ElementsAre("%PDF-/4"));
}

TEST(Tuples, LabelsThatLookAlikeStayApartWithOneWarning) {
  for (const std::string twin : {"Ann", "ａｎｎ", "\"ann \"", "ann\u00a0", "a\u200bnn"}) {
    const Reading reading = read("1,ann,x\n2," + twin + ",X\n");
    EXPECT_THAT(shape_of(reading), ElementsAre(2, 2, 2)) << twin;
    EXPECT_THAT(reading.warnings, ElementsAre(names("f", "differ only in case"))) << twin;
  }
}

TEST(Tuples, TheApostropheBeforeAFormulaIsRemoved) {
  const std::string text = "1,'=a\n2,''@b\n3,'c\n4,'-1\n";
  EXPECT_THAT(tuples_of(read(text)), ElementsAre("1/=a", "2/'@b", "3/'c", "4/'-1"));
  EXPECT_THAT(tuples_of(read(text, {.raw_labels = true})), ElementsAre("1/'=a", "2/''@b", "3/'c", "4/'-1"));
}

TEST(Tuples, AnIndexColumnGetsAWarning) {
  EXPECT_THAT(read(",user,item\n0,u,a\n1,u,b\n", {.header = true}).warnings,
              ElementsAre(names("f:1", "index")));
}

}  // namespace
}  // namespace polyad::tests
