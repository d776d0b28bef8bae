#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

TEST(Json, ANumberIsALabelAsWritten) {
  const std::string text =
      R"({"dimensions": [{"elements": [7, "007"]}, {"elements": [1.50]}], "tuples": [["7", 1.50]]})";
  EXPECT_THAT(tuples_of(parse_context(text, "f")), ElementsAre("7/1.50"));
}

TEST(Json, TheFormsOfOtherProgramsGiveTheSameContext) {
  for (
      const char* const text :
      {R"({"incidence": [["bob", "pen"], ["bob", 7], ["cy", 7]], "objects": ["bob", "ann", "cy"], "attributes": ["pen", 7, "ink"]})",
       R"({"lattice": {"objects": 1}, "context": {"objects": ["bob", "ann", "cy"], "attributes": ["pen", 7, "ink"], "incidence": [["bob", "pen"], ["bob", 7], ["cy", 7]]}})",
       R"({"adjacency-list": [{"attributes": ["pen", 7], "object": "bob"}, {"object": "ann", "attributes": []}, {"object": "cy", "attributes": [7]}], "attributes": ["pen", 7, "ink"]})",
       R"({"context": [[0, 1], [], [1]], "lattice": [[[0]]], "objects": ["bob", "ann", "cy"], "properties": ["pen", "7", "ink"]})",
       R"([{"ObjNames": ["bob", "ann", "cy"], "Params": {"AttrNames": ["pen", "7", "ink"]}}, {"Count": 3, "Data": [{"Count": 2, "Inds": [0, 1]}, {"Inds": []}, {"Inds": [1]}]}])"}) {
    const Reading reading = parse_context(text, "f");
    EXPECT_THAT(tuples_of(reading), ElementsAre("bob/pen", "bob/7", "cy/7")) << text;
    EXPECT_THAT(shape_of(reading), ElementsAre(3, 3)) << text;
  }
}

TEST(Json, FaultsAreNamedWithTheirPlace) {
  const std::string declared = R"({"objects": ["a"], "properties": ["x"],)"
                               "\n";
  EXPECT_THAT(refusal(declared + R"("context": [[0, 1]]})", "f"), names("f:2", "context[0][1] is '1'"));
  EXPECT_THAT(refusal(declared + R"("context": [[0], []]})", "f"), names("f:2", "has 2 lists"));
  EXPECT_THAT(refusal(declared + R"("context": [[0)", "f"), names("f:2", "cut short"));
  EXPECT_THAT(refusal(R"({"attributes": [], "adjacency-list": [{"attributes": []}]})", "f"),
              names("f:1", "needs one"));
  EXPECT_THAT(refusal(R"([{"Params": {"AttrNames": ["x"]}}, {"Data": [{"PValues": [1]}]}])", "f"),
              names("f:1", "many-valued"));
  EXPECT_THAT(refusal(R"([["a", "\udc00"]])", "f"), names("f:1", "surrogate"));
}

}  // namespace
}  // namespace polyad::tests
