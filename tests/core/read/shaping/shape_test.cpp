#include <polyad/write.hpp>

#include "tests/core/read/tuples_in.hpp"
#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

TEST(Shaping, GivesTheSameOnEveryFormat) {
  const std::string text = "user,note,day,room,tags\nAnn,x,1,b,p;Q\nann,y,2,a,q\nbob,z,1,b,r\n";
  const Context whole = parse_context(text, "f", {.header = true}).context;
  const ReadOptions options{.columns = {"tags", "day+room", "user"},
                            .ignore = {"note"},
                            .split = {{"5", ";"}},
                            .fold_case = true,
                            .names = {"tag", "", "who"}};
  for (const ContextFormat format : {ContextFormat::tuples, ContextFormat::json, ContextFormat::binary}) {
    std::string bytes;
    write_context(whole, [&](std::string_view block) { bytes += block; }, {format});
    const Reading reading = parse_context(bytes, "f", options);
    EXPECT_THAT(tuples_of(reading), ElementsAre("p/1+b/ann", "q/1+b/ann", "q/2+a/ann", "r/1+b/bob"))
        << name_of(format);
    EXPECT_THAT(names_of(reading), ElementsAre("tag", "day+room", "who"));
    EXPECT_THAT(reading.warnings, IsEmpty());
  }
}

TEST(Shaping, AnEmptyListKeepsTheOtherLabelsOfItsRow) {
  const Reading reading =
      parse_context("id,a,b\n1,x| y,u|v\n2,,u\n3,|x|\n", "f", {.split = {{"a", "|"}, {"b", "|"}}});
  EXPECT_THAT(tuples_of(reading), ElementsAre("1/x/u", "1/x/v", "1/y/u", "1/y/v"));
  EXPECT_THAT(shape_of(reading), ElementsAre(3, 2, 2));
}

TEST(Shaping, AListMayBeAsPythonWritesIt) {
  EXPECT_THAT(tuples_in("1\t['a, b', \"c's\"]\n2\t[]\n3\t{x,y}\n4\t[p],[q]\n5\tc(\"r\", \"s\")\n6\t(none)\n",
                        {.split = {{"2", ","}}}),
              ElementsAre("1/a, b", "1/c's", "3/x", "3/y", "4/[p]", "4/[q]", "5/r", "5/s", "6/(none)"));
}

TEST(Shaping, JoinedLabelsStayApartAndANameWinsOverAJoin) {
  const Reading reading = parse_context("1,a+b,c\n1,a,b+c\n", "f", {.columns = {"1", "2+3"}});
  EXPECT_THAT(tuples_of(reading), ElementsAre("1/a+b+c", "1/a+b+c (2)"));
  EXPECT_THAT(tuples_in("a,b,a+b,1+2\nx,y,z,w\n", {.columns = {"a+b", "1+2"}}), ElementsAre("z/w"));
  EXPECT_THAT(tuples_in("a,1+2\nx,y\n", {.columns = {"1+2", "1"}}), ElementsAre("y/x"));
}

TEST(Shaping, AnIgnoredColumnMayHaveGapsAndKeepsItsNumber) {
  EXPECT_THAT(tuples_in(",user,note,item\n0,ann,,pen\n1,bob,ok,ink\n", {.ignore = {"1", "note"}}),
              ElementsAre("ann/pen", "bob/ink"));
  EXPECT_THAT(tuples_in("\"user\" \"item\" \"n\"\n\"1\" \"ann\" \"pen\" 4\n\"2\" \"bob\" \"ink\" 5\n",
                        {.ignore = {"1", "n"}}),
              ElementsAre("ann/pen", "bob/ink"));
  EXPECT_THAT(refusal("a,b,c\n", "f", {.columns = {"1", "2"}, .ignore = {"1"}}), names("f", "leaves out"));
  EXPECT_THAT(refusal("1 1 1\n", "f.tns", {.ignore = {"1"}}), names("f.tns", "leaves 1 column"));
}

TEST(Shaping, OptionsThatDoNotFitAreRefused) {
  EXPECT_THAT(refusal("1,2\n", "f", {.names = {"a"}}), names("f", "2 dimensions"));
  EXPECT_THAT(refusal("1,2\n", "f", {.split = {{"3", ","}}}), names("f", "`split`"));
  EXPECT_THAT(refusal("1,2\n", "f", {.sheet = "a"}), names("f", "no .xlsx"));
  EXPECT_THAT(refusal("1,2\n", "f", {.skip_incomplete = true, .scale = true}),
              names("f", "`skip_incomplete`"));
  EXPECT_THAT(refusal("1,2\n", "f", {.above = 0, .bins = 2}), names("f", "one of them"));
  EXPECT_THAT(refusal("1,2\n", "f", {.bins = 1}), names("f", "2 or more"));
  EXPECT_THAT(refusal("1,2\n", "f.basket", {.scale = true}), names("f.basket", "only for table"));
}

}  // namespace
}  // namespace polyad::tests
