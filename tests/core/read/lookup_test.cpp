#include "tests/support/reading.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

TEST(Lookup, ShowsNamesInPlaceOfIds) {
  const Sandbox sandbox;
  sandbox.write("films.csv", "year,title,id\n1979,Alien,10\n2009,Up,2\n1984,Up,3\n1999,Unseen,4\n");
  const auto with = [&](const std::string& id_column) {
    return ReadOptions{.lookup = {{"2", sandbox.folder() / "films.csv", {id_column, "title"}}}};
  };
  const Reading reading = parse_context("7 10\n7 2\n8 3\n8 5\n", "f", with("id"));
  EXPECT_THAT(tuples_of(reading), ElementsAre("7/Up", "7/Alien", "8/Up (2)", "8/5"));
  EXPECT_THAT(reading.warnings, ElementsAre(names("f", "such as '5'"), names("f", "'Up'")));
  EXPECT_THAT(refusal("7 10\n", "f", with("year")), names("f", "such as '10'"));
  sandbox.write("frame.csv", ",id,title\n0,1,Alien\n1,2,Up\n");
  EXPECT_THAT(refusal("7 1\n", "f", {.lookup = {{"2", sandbox.folder() / "frame.csv"}}}),
              testing::HasSubstr("like an index"));
  sandbox.write("films.csv", "id,title\n10,Alien\n10,Aliens\n");
  EXPECT_THAT(refusal("7 10\n", "f", with("id")), testing::HasSubstr("films.csv:3: names '10' 'Aliens'"));
}

}  // namespace
}  // namespace polyad::tests
