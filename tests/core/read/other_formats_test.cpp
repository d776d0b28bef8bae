#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

TEST(Tns, AValueOfZeroIsNoTuple) {
  const Reading reading = parse_context("# a comment\n1 1 2 0.5\n2 3 1 0\n2 1 1 -1e-400\n", "f.tns");
  EXPECT_THAT(tuples_of(reading), ElementsAre("1/1/2", "2/1/1"));
  EXPECT_THAT(shape_of(reading), ElementsAre(2, 3, 2));
}

TEST(Tns, ADimensionWithIndexZeroCountsFromZero) {
  const Reading reading = parse_context("0 1 1\n2 2 1\n", "f.tns");
  EXPECT_THAT(tuples_of(reading), ElementsAre("0/1", "2/2"));
  EXPECT_THAT(shape_of(reading), ElementsAre(3, 2));
}

TEST(Tns, TheShapeKeepsElementsThatAreInNoTuple) {
  EXPECT_THAT(shape_of(parse_context("# shape 4 5\n1 1 1\n", "f")), ElementsAre(4, 5));
  EXPECT_THAT(shape_of(parse_context("# shape 4 5\n", "f")), ElementsAre(4, 5));
  EXPECT_THAT(shape_of(parse_context("1 1 1\n", "f", {.shape = {2, 3}})), ElementsAre(2, 3));
}

TEST(Tns, ColumnsProjectIt) {
  EXPECT_THAT(tuples_of(parse_context("1 2 3 1\n1 4 3 1\n", "f.tns", {.columns = {"3", "1"}})),
              ElementsAre("3/1"));
}

TEST(Tns, FaultsAreNamedWithTheirLine) {
  EXPECT_THAT(refusal("# shape 2 2\n1 3 1\n", "f"), names("f:2", "`shape`"));
  EXPECT_THAT(refusal("# shape 2 2\n1 2 1\n1 0 1\n", "f"), names("f:2", "see line 3"));
  EXPECT_THAT(refusal("1 1 1\n1 1\n", "f.tns"), names("f.tns:2", "2 fields"));
  EXPECT_THAT(refusal("1 -1 1\n", "f.tns"), names("f.tns:1", "'-1'"));
  EXPECT_THAT(refusal("1 4000000000 1\n", "f.tns"), names("f.tns:1", "not an index"));
  EXPECT_THAT(refusal("1 1 yes\n", "f.tns"), names("f.tns:1", "'yes'"));
  EXPECT_THAT(refusal("1 1 1\n", "f.tns", {.header = true}), names("f.tns", "only for tuples, table"));
}

TEST(Cxt, ElementsKeepTheirDeclaredOrder) {
  for (const std::string head : {"B\n\n2\n3\n\n", "B\nzoo\n2\n3\n", "B\n2\n3\n\n", "B\n1999\n2\n3\n\n"}) {
    const Reading reading = parse_context(head + "owl \ncat\nz\ny\nx\nXx.\n.X.\n\n", "f");
    EXPECT_THAT(tuples_of(reading), ElementsAre("owl/z", "owl/y", "cat/y")) << head;
    EXPECT_THAT(shape_of(reading), ElementsAre(2, 3)) << head;
  }
}

TEST(Cxt, ANameDeclaredTwiceIsTwoElements) {
  const Reading reading = parse_context("B\n\n2\n1\n\na\na\nx\nX\nX\n", "f");
  EXPECT_THAT(tuples_of(reading), ElementsAre("a/x", "a (2)/x"));
  EXPECT_THAT(reading.warnings, ElementsAre(names("f", "'a'")));
}

TEST(Cxt, FaultsAreNamedWithTheirLine) {
  EXPECT_THAT(refusal("B\n\ntwo\n1\n", "f"), names("f:3", "'two'"));
  EXPECT_THAT(refusal("B\n\n1\n2\n\na\nx\ny\nX\n", "f"), names("f:9", "2 cells"));
  EXPECT_THAT(refusal("B\n\n1\n1\n\na\nx\nX\nX\n", "f"), names("f:9", "past the last"));
  EXPECT_THAT(refusal("B\n\n99999999\n1\n\na\n", "f"), names("f:6", "cut short"));
}

TEST(Fimi, EachLineIsAnObject) {
  const Reading reading = parse_context("2 10 \n\n2\n\n", "f.dat");
  EXPECT_EQ(reading.format, ContextFormat::fimi);
  EXPECT_THAT(tuples_of(reading), ElementsAre("1/2", "1/10", "3/2"));
  EXPECT_THAT(shape_of(reading), ElementsAre(3, 2));
}

TEST(Fimi, ADatFileMayHoldTuples) {
  EXPECT_EQ(parse_context("2 1\n3 4\n", "f.dat").format, ContextFormat::tuples);
  EXPECT_THAT(refusal("1 2\n3 4\n", "f.dat"), offers("f.dat", {"format=fimi", "format=tuples"}));
  EXPECT_THAT(refusal("1 2\n3 x\n", "f", {.format = ContextFormat::fimi}), names("f:2", "'x'"));
}

TEST(Table, MayLackRowNamesOrAHeader) {
  const Reading one_hot = parse_context("a,b,c\nx,,x\n,,\n,x,\n", "f");
  EXPECT_THAT(tuples_of(one_hot), ElementsAre("1/a", "1/c", "3/b"));

  const std::string matrix = "1 0 1\n0 0 1\n";
  EXPECT_THAT(refusal(matrix, "f"), offers("f", {"format=table", "format=tuples"}));
  EXPECT_THAT(tuples_of(parse_context(matrix, "f", {.format = ContextFormat::table})),
              ElementsAre("1/1", "1/3", "2/3"));
}

TEST(Table, AColumnOfTextIsNotMisreadInSilence) {
  EXPECT_THAT(refusal("a,b,c,name\n1,0,1,duck\n0,0,1,cat\n", "f"),
              offers("f", {"format=table key=name", "format=tuples"}));
  EXPECT_THAT(refusal("a,b,name\nx,,duck\n,x,carp\n", "f"), names("f:2", "`key=name`"));
}

TEST(Table, UnknownMarksAndCountsAreNotMisreadInSilence) {
  for (const char* const text :
       {"animal,flies,swims\nlion,-1,-1\nduck,1,1\ncarp,-1,1\n",
        "user,a,b,c\nann,3,0,1\nbob,0,2,0\ncy,0,4,0\n", "ann,3,0,1\nbob,0,2,0\ncy,0,4,0\n",
        "Who,Tea,Jam\nann,O,X\nbob,X,X\ncy,X,O\n", "who,a,b\nann,1,0\nbob,l,1\ncy,0,1\n",
        "1.0e+00 0.0e+00 0.0e+00\n0.0e+00 1.0e+00 1.0e+00\n"})
    EXPECT_THAT(refusal(text, "f"), testing::HasSubstr("cross table")) << text;
  EXPECT_THAT(refusal(",flies,swims\nlion,O,O\nduck,X,X\n", "f"), names("f:2", "'O'"));
}

TEST(Table, ANoteBelowItIsNoObject) {
  for (const char* const note : {"Source: us\n", ",,\nSource: us,,\n"})
    EXPECT_THAT(refusal(std::string(",a,b\nu,x,\nv,,x\nw,,\n") + note, "f"),
                testing::HasSubstr("`skip_footer=1`"));
}

TEST(Peeler, CommasThatCouldBelongToLabelsAreRefused) {
  for (const char* const text : {"1 Rome\n2 Washington,_D.C.\n", "Rome 2,800,000\nOslo 700,000\nBern 900\n"})
    EXPECT_THAT(refusal(text, "f"), offers("f", {"format=peeler", "delimiter=space"})) << text;
}

TEST(Table, AListWithAFlagColumnIsNone) {
  for (const char* const text : {"user,flag\nann,1\nbob,0\n", "id,tag,flag\n1,red,1\n2,blue,0\n"})
    EXPECT_EQ(parse_context(text, "f").format, ContextFormat::tuples) << text;
}

TEST(Peeler, CommasComeFirstWhereEveryRowAgrees) {
  EXPECT_THAT(tuples_of(parse_context("Ann Lee,1\nBo Li,2\n", "f")), ElementsAre("Ann Lee/1", "Bo Li/2"));
  EXPECT_THAT(refusal("Ann Lee,1\nBo Li,2\nCy Wu\n", "f.csv"), names("f.csv:3", "1 cell"));
  EXPECT_THAT(refusal("a b,c\nd\n", "f", {.format = ContextFormat::peeler}), names("f:2", "1 field"));
}

TEST(Peeler, AnEmptySetAddsElementsOnly) {
  const Reading reading = parse_context("a 1,2\na,b,c ø\n", "f");
  EXPECT_THAT(tuples_of(reading), ElementsAre("a/1", "a/2"));
  EXPECT_THAT(shape_of(reading), ElementsAre(3, 2));
  EXPECT_THAT(reading.warnings, testing::Contains(names("f:2", "empty set")));
}

TEST(Rcft, ARelationHasTheObjectsOfItsSourceAndTarget) {
  const Reading reading = read_context(sample("family.rcft"), {.context = "owns"});
  EXPECT_THAT(tuples_of(reading), ElementsAre("ann/rex", "ann/tom", "cy/tom"));
  EXPECT_THAT(shape_of(reading), ElementsAre(3, 2));
  EXPECT_THAT(refusal("FormalContext a\n||x|\n", "f", {.context = "b"}), names("f", "one of 'a'"));
}

TEST(Slf, NamesMayBeLeftOut) {
  EXPECT_THAT(
      tuples_of(parse_context("[Lattice]\n2\n1\n[Objects]\n[Attributes]\na\n[relation]\n0\n1\n", "f")),
      ElementsAre("2/a"));
}

TEST(NTriples, ALabelIsTheTermAsWritten) {
  const Reading reading = read_context(sample("terms.nt"));
  EXPECT_THAT(names_of(reading), ElementsAre("subject", "predicate", "object"));
  EXPECT_THAT(tuples_of(reading),
              testing::UnorderedElementsAre(R"(<a:s>/<a:p>/"say \"hi\" . # \u00e9"@en-GB)",
                                            "_:b1/<a:p>/_:b.2", R"(<a:s#f>/<a:q>/"7"^^<a:int>)"));
  EXPECT_THAT(tuples_of(parse_context("<a:s> <a:p> <a:o> .", "f", {.columns = {"object", "subject"}})),
              ElementsAre("<a:o>/<a:s>"));
}

TEST(NTriples, TheSpellingsOfATermAreOneElement) {
  const auto objects = [](std::initializer_list<std::string_view> terms) {
    std::string text;
    for (const std::string_view term : terms) text.append("<a:s> <a:p> ").append(term).append(" .\n");
    const Reading reading = parse_context(text, "f.nt");
    const auto labels = reading.context.dimension(2).labels();
    EXPECT_EQ(reading.warnings.size(), labels.size() < terms.size() ? 1 : 0) << text;
    return std::vector(labels.begin(), labels.end());
  };
  EXPECT_THAT(objects({R"("\u00e9")", R"("é")", R"("\U000000E9")", R"("e\u0301")"}), ElementsAre(R"("é")"));
  EXPECT_THAT(objects({R"(<a:\u00E9>)", R"(<a:\u00e9>)"}), ElementsAre(R"(<a:\u00E9>)"));
  EXPECT_THAT(objects({R"("\u0022\\")", R"("\"\u005C")"}), ElementsAre(R"("\"\u005C")"));
  EXPECT_THAT(objects({R"("a"@EN)", R"("a"@en)"}), testing::SizeIs(1));
  EXPECT_THAT(objects({R"("a"^^<http://www.w3.org/2001/XMLSchema#string>)", R"("a")"}),
              ElementsAre(R"("a")"));
  EXPECT_THAT(objects({R"("\\u0041")", R"("A")", R"("\uD83D\uDE00")", R"("\uD83D\uDE01")"}),
              testing::SizeIs(4));
}

}  // namespace
}  // namespace polyad::tests
