#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

TEST(Records, AreRowsWhoseKeysComeInAnyOrder) {
  const std::string text = R"([{"user": "ann", "items": ["pen", 7], "new": true},
                               {"new": false, "items": "ink", "user": "bob"}, {"user": "cy", "items": [], "new": true}])";
  const Reading reading = parse_context(text, "f");
  EXPECT_THAT(tuples_of(reading), ElementsAre("ann/7/true", "ann/pen/true", "bob/ink/false"));
  EXPECT_THAT(names_of(reading), ElementsAre("user", "items", "new"));
  EXPECT_THAT(shape_of(reading), ElementsAre(3, 3, 2));
  EXPECT_THAT(tuples_of(parse_context(text, "f", {.ignore = {"new"}, .key = {"user"}})),
              ElementsAre("ann/items=7", "ann/items=pen", "bob/items=ink"));
  EXPECT_THAT(tuples_of(parse_context(R"([["a", 1], ["b", 2]])", "f")), ElementsAre("a/1", "b/2"));
}

TEST(Records, MayStandOneToALine) {
  const std::string lines =
      "{\"user\": \"ann\", \"n\": 2, \"item\": \"pen\"}\n\n{\"item\": \"ink\", \"user\": \"bob\", \"n\": "
      "0}\n";
  for (const char* const name : {"f", "f.json", "f.jsonl", "f.ndjson"})
    EXPECT_THAT(tuples_of(parse_context(lines, name)), ElementsAre("ann/2/pen", "bob/0/ink")) << name;
  EXPECT_THAT(tuples_of(parse_context(lines, "f", {.value = "n"})), ElementsAre("ann/pen"));
  EXPECT_THAT(tuples_of(parse_context(R"({"a": 1, "b": 2})", "f.jsonl")), ElementsAre("1/2"));
  EXPECT_THAT(tuples_of(parse_context("[1, 2]\n[3]\n", "f.jsonl", {.format = ContextFormat::baskets})),
              ElementsAre("1/1", "1/2", "2/3"));
  EXPECT_THAT(refusal(lines + "{\"user\": }\n" + lines, "f"), names("f:4", "not valid JSON"));
  EXPECT_THAT(refusal(lines + R"({"user": "cy", "item": "pen"})", "f"),
              offers("f:4", {"ignore=n", "skip_incomplete=true"}));
  EXPECT_THAT([] { read_context(sample("cube.jsonl")); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("is a result")));
}

TEST(Records, ThatAreListsMayHaveAHeader) {
  const std::string text = R"([["user", "item"], ["ann", "pen"]])";
  EXPECT_THAT(refusal(text, "f"), offers("f:1", {"header=true", "header=false"}));
  EXPECT_THAT(tuples_of(parse_context(text, "f", {.columns = {"item", "user"}})), ElementsAre("pen/ann"));
}

TEST(Records, AFieldThatIsMissingOrNestedIsNamed) {
  const std::string gap = "[{\"a\": 1, \"b\": 2},\n{\"a\": 3, \"b\": null}]";
  EXPECT_THAT(refusal(gap, "f"), names("f:2", "record 2 has no value for 'b'"));
  EXPECT_THAT(shape_of(parse_context(gap, "f", {.skip_incomplete = true})), ElementsAre(1, 1));
  const std::string nested = R"([{"a": 1, "more": {"c": [1]}, "b": 2}])";
  EXPECT_THAT(refusal(nested, "f"), names("f:1", "`ignore=more`"));
  EXPECT_THAT(tuples_of(parse_context(nested, "f", {.ignore = {"more"}})), ElementsAre("1/2"));
  EXPECT_THAT(refusal(R"([{"a": 1, "a": 2}])", "f"), names("f:1", "twice"));
  EXPECT_THAT(refusal("[]", "f.json"), names("f.json", "0 fields"));
}

}  // namespace
}  // namespace polyad::tests
