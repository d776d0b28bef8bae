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

TEST(Tuples, LabelsAreTextInNaturalOrder) {
  EXPECT_THAT(tuples_of(read("7,#\n007,#\nNA,#\na10,#\na2,#\n")),
              ElementsAre("007/#", "7/#", "NA/#", "a2/#", "a10/#"));
}

TEST(Tuples, TwoSpellingsOfOneTextAreOneLabel) {
  const Reading reading = read("caf\u00e9,1\ncafe\u0301,1\n");
  EXPECT_THAT(tuples_of(reading), ElementsAre("caf\u00e9/1"));
  EXPECT_EQ(reading.repeats, 1);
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
    EXPECT_THAT(refusal(text, "f"), names("f:2", "(1 of 3), pass `skip_incomplete=true`"));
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
  EXPECT_THAT(refusal("1,2,3,4,5,6,7,8,9,1,2,3,4,5,6,7,8\n", "f"), names("f", "`columns=1,2,3`"));
}

TEST(Tuples, NamedColumnsFindTheirHeaderBelowTitles) {
  EXPECT_THAT(tuples_of(read("of,May\nÉtat,tag\nann,red\n", {.columns = {"TAG", "état"}})),
              ElementsAre("red/ann"));
}

TEST(Tuples, TheRowNamesOfRShiftNoColumn) {
  for (const std::string corner : {"", "\"\" "}) {
    const std::string text = corner + "\"user\" \"item\"\n\"1\" \"ann\" \"pen\"\n\"2\" \"bob\" \"ink\"\n";
    EXPECT_THAT(tuples_of(read(text, {.columns = {"user", "item"}})), ElementsAre("ann/pen", "bob/ink"));
    EXPECT_THAT(tuples_of(read(text)), ElementsAre("ann/pen", "bob/ink"));
  }
  EXPECT_THAT(tuples_of(read("user item\n1 ann pen\n2 bob ink\n")), ElementsAre("ann/pen", "bob/ink"));
  EXPECT_THAT(refusal("user item\n7 ann pen\n4 bob ink\n", "f", {.columns = {"user", "item"}}),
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

TEST(Tuples, TheRowNumbersOfADataFrameAreLeftOut) {
  for (const char* const text :
       {",user,item\n0,u,a\n1,u,b\n2,v,b\n", "Unnamed: 0,user,item\n1,u,a\n2,u,b\n3,v,b\n",
        ",Unnamed: 0,user,item\n0,0,u,a\n1,1,u,b\n2,2,v,b\n", ",0,1\n0,u,a\n1,u,b\n2,v,b\n",
        ",user,item\n0,u,a\n1,u,b\n,user,item\n0,v,b\n"}) {
    const Reading reading = read(text);
    EXPECT_THAT(tuples_of(reading), ElementsAre("u/a", "u/b", "v/b")) << text;
    EXPECT_THAT(reading.guesses, testing::Contains(HasSubstr("row numbers")));
  }
  EXPECT_THAT(tuples_of(read(",user,item\n0,u,a\n1,u,b\n", {.columns = {"1", "3"}})),
              ElementsAre("0/a", "1/b"));
  EXPECT_THAT(tuples_of(read(",user,item\nmon,u,a\ntue,v,b\n")), ElementsAre("mon/u/a", "tue/v/b"));
  EXPECT_THAT(refusal(",user,item\n7,u,a\n3,u,b\n", "f"), offers("f:1", {"ignore=1", "columns=1,user,item"}));
  EXPECT_THAT(refusal(",0,1\n7,u,a\n3,u,b\n", "f"), HasSubstr("`ignore=01`"));
}

TEST(Tuples, AMissingValueIsAnEmptyCell) {
  for (const char* const text :
       {"ann\tpen\nbob\t\\N\nann\tink\n", "\"ann\",\"pen\"\n\"bob\",NA\n\"ann\",\"ink\"\n"}) {
    EXPECT_THAT(refusal(text, "f"), names("f:2", "no value in column 2"));
    EXPECT_THAT(tuples_of(read(text, {.skip_incomplete = true})), ElementsAre("ann/ink", "ann/pen"));
  }
  EXPECT_THAT(refusal("\"who\",\"n\"\n\"ann\",3\n\"bob\",NA\n", "f"), names("f:3", "no value in column 'n'"));
  EXPECT_THAT(tuples_of(read("1,\"NA\"\n2,\"EU\"\n3,\"\\N\"\n")), ElementsAre("1/NA", "2/EU", "3/\\N"));
  EXPECT_THAT(tuples_of(read("1,NA\n2,EU\n3,\"a,b\"\n")), ElementsAre("1/NA", "2/EU", "3/a,b"));
}

TEST(Tuples, AColumnWithGapsIsOfferedBeforeTheirRows) {
  const std::string text = "name,role,right,note\nann,,read,a\nbob,dev,read,\ncy,,write,b\nann,ops,write,c\n";
  EXPECT_THAT(refusal(text, "f"), offers("f:2", {"ignore=role,note", "skip_incomplete=true"}));
  EXPECT_THAT(refusal(text, "f"), HasSubstr("(3 of 4)"));
}

// Stored files have such labels without quotes.
TEST(Tuples, InPolyadsOwnFilesEveryCellMeansWhatItSays) {
  EXPECT_THAT(tuples_of(read("\"a\",\"b\"\n\"# x,\",NA\n\"# x,\",\\N\na,b\n# y,\"u,v\"\nTotal,b\n")),
              testing::UnorderedElementsAre("# x,/NA", "# x,/\\N", "a/b", "# y/u,v", "Total/b"));
}

}  // namespace
}  // namespace polyad::tests
