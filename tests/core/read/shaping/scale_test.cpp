#include <random>

#include <fmt/format.h>

#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

Strings attributes_of(const std::string& text, const ReadOptions& options) {
  const Context context = parse_context(text, "f", options).context;
  return {context.dimension(1).labels().begin(), context.dimension(1).labels().end()};
}

TEST(Scaling, EveryUsualWayToSaveGivesTheSameContext) {
  for (const char* const text : {"animal,legs,cover\nowl,2,\ncat,4,fur\nNA,?,fur\n",
                                 "animal;legs;cover;\r\nowl;2;NA;\r\n;;;\r\ncat;4;fur;\r\nNA;;fur;\r\n",
                                 "The zoo\n\nanimal\tlegs\tcover\nowl\t2\t?\ncat\t4\tfur\nNA\tNA\tfur",
                                 ",animal,legs,note,cover\n,owl,2,,\n,cat,4,,fur\n,NA,,,fur\n"}) {
    const Reading reading = parse_context(text, "f", {.key = {"Animal"}, .scale = true});
    EXPECT_THAT(tuples_of(reading), ElementsAre("owl/legs=2", "cat/legs=4", "cat/cover=fur", "NA/cover=fur"))
        << text;
    EXPECT_THAT(names_of(reading), ElementsAre("animal", "2")) << text;
    EXPECT_THAT(reading.warnings, IsEmpty()) << text;
  }
}

TEST(Scaling, NumbersWhatHasNoName) {
  EXPECT_THAT(tuples_of(parse_context("p,x\ne,x\np,b\n", "f", {.scale = true})),
              ElementsAre("1/1=p", "1/2=x", "2/1=e", "2/2=x", "3/1=p", "3/2=b"));
  EXPECT_THAT(
      tuples_of(parse_context("\"legs\"\n\"owl\" 2\n\"cat\" 4\n", "f", {.key = {"1"}, .scale = true})),
      ElementsAre("owl/legs=2", "cat/legs=4"));
}

TEST(Scaling, AnIndexNamesTheRowsAndAKeyMayBeMerged) {
  EXPECT_THAT(tuples_of(parse_context(",age\n0,21\n1,34\n2,47\n", "f", {.bins = 3})),
              ElementsAre("0/age=21", "1/age=34", "2/age=47"));
  EXPECT_THAT(tuples_of(parse_context(",id,age\n0,a,21\n", "f", {.key = {"id"}, .scale = true})),
              ElementsAre("a/age=21"));
  EXPECT_THAT(parse_context("id,age\n1,21\n2,34\n3,47\n", "f", {.bins = 2}).warnings,
              ElementsAre(names("f", "`key=id`")));
  EXPECT_THAT(tuples_of(parse_context("a,b,c\nann,1,x\n,2,y\n", "f", {.key = {"a", "b"}, .scale = true})),
              ElementsAre("ann+1/c=x", "ann+2/c=y"));
}

TEST(Scaling, ValuesAreTextInTheOrderOfTheirNumbers) {
  EXPECT_THAT(attributes_of("n,s\n1.5,caf\u00e9\n-2,cafe\u0301\n1.25,'=a\n7,b\n007,b\n7,b\n",
                            {.header = true, .scale = true}),
              ElementsAre("n=-2", "n=1.25", "n=1.5", "n=007", "n=7", "s==a", "s=b", "s=caf\u00e9"));
}

TEST(Scaling, CutsNumbersOnly) {
  const std::string text = "few;many;text\n1;0,5;a\n1;2;b\n2;10,25;c\n2;11;d\n1;NA;e\n";
  EXPECT_THAT(attributes_of(text, {.bins = 2}),
              ElementsAre("few=1", "few=2", "many<10,25", "many>=10,25", "text=a", "text=b", "text=c",
                          "text=d", "text=e"));
  EXPECT_THAT(attributes_of(text, {.ignore = {"text"}, .above = 1, .bins = 2, .ordinal = {"many"}}),
              ElementsAre("few>1", "many>=0,5", "many>=10,25"));
  EXPECT_THAT(refusal(text, "f", {.ordinal = {"text"}}), names("f:2", "'a' is no number"));
}

TEST(Scaling, TiesStayInOneBin) {
  EXPECT_THAT(attributes_of("a,b\n0,x\n0,x\n0.0,x\n0,x\n0,x\n1,x\n2,x\n", {.ignore = {"b"}, .bins = 2}),
              ElementsAre("a<1", "a>=1"));
}

TEST(Scaling, BinsOfDistinctNumbersAreEven) {
  std::mt19937 random(5);
  for (std::size_t bins = 2; bins < 12; ++bins) {
    const std::size_t rows = bins + 1 + (random() % 50);
    std::string text = "x,y\n";
    for (std::size_t k = 0; k < rows; ++k)
      text += fmt::format("{},\n", (static_cast<double>(k * 7919 % 1009) / 2) - 100);
    const Context context = parse_context(text, "f", {.header = true, .bins = bins}).context;
    std::vector<std::size_t> sizes(context.dimension(1).size());
    for (std::size_t t = 0; t < context.tuple_count(); ++t) ++sizes[context.tuple(t)[1]];
    EXPECT_EQ(context.tuple_count(), rows);
    EXPECT_THAT(sizes, testing::AllOf(testing::SizeIs(bins),
                                      testing::Each(testing::AnyOf(rows / bins, (rows / bins) + 1))));
  }
}

TEST(Scaling, AnOrdinalValueHasAllAttributesUpToItsOwn) {
  EXPECT_THAT(
      tuples_of(parse_context("id,age\na,10\nb,9\nc,9.0\n", "f", {.key = {"id"}, .ordinal = {"age"}})),
      ElementsAre("a/age>=9", "a/age>=10", "b/age>=9", "c/age>=9"));
  std::string many = "x,y\n";
  for (int k = 0; k < 100'000; ++k) many += fmt::format("{},\n", k);
  EXPECT_THAT(refusal(many, "f", {.ordinal = {"x"}}), names("f", "`bins`"));
}

TEST(Scaling, JoinsAndSplitsColumns) {
  const std::string text = "a,b,c,tags\nx,1,u,p|q\nx,2,,\n";
  EXPECT_THAT(tuples_of(parse_context(
                  text, "f",
                  {.columns = {"tags", "a+c"}, .key = {"a", "b"}, .split = {{"tags", "|"}}, .scale = true})),
              ElementsAre("x+1/tags=p", "x+1/tags=q", "x+1/a+c=x+u"));
}

TEST(Scaling, AQuotedNaIsAValue) {
  EXPECT_THAT(
      tuples_of(parse_context("id,x\na,\"NA\"\nb,NA\nc,\\N\nid,x\n", "f", {.key = {"id"}, .scale = true})),
      ElementsAre("a/x=NA"));
}

TEST(Scaling, WhatMayBeWrongIsNamed) {
  const ReadOptions options{.key = {"id"}, .bins = 2};
  const auto refused = [&](const std::string& rows) { return refusal("id,x\n" + rows, "f", options); };
  EXPECT_THAT(refused("a,1\nb,n/a\nc,3\nd,4\n"), names("f:3", "'n/a' is no number"));
  EXPECT_THAT(refused("a,\"1,200\"\nb,2\nc,3\n"), names("f:2", "thousands"));
  EXPECT_THAT(refusal("a;b\n1,5;1.200\n2;950\n2;30\n", "f", {.bins = 2}), names("f:2", "thousands"));
  for (const std::string last : {"Total,3\n", "Source: us\n"})
    EXPECT_THAT(refused("a,1\nb,2\n" + last), offers("f:4", {"skip_footer=1", "skip_footer=0"}));
  EXPECT_THAT(parse_context("id,x\na,1\na,2\n", "f", options).warnings,
              ElementsAre(names("f", "more than one object")));
  EXPECT_THAT(refusal("id,x\na,1\n,2\n", "f", {.key = {"id"}, .scale = true}), names("f:3", "no name"));
  EXPECT_THAT(refusal("id,x\na,1\nb,2,3\n", "f", {.key = {"id"}, .scale = true}), names("f:3", "cell 3"));
}

}  // namespace
}  // namespace polyad::tests
