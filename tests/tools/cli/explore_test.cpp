#include "tests/tools/cli/command_test.hpp"

namespace polyad::tests {
namespace {

class ExploreCommand : public CommandTest {};

TEST_F(ExploreCommand, APageIsTheSameOnAnyNumberOfThreads) {
  EXPECT_EQ(output_of("polyad explore" + rights + "--threads 1"),
            output_of("polyad explore" + rights + "--threads 4"));
}

TEST_F(ExploreCommand, APageOfTooManyConceptsIsRefusedBeforeTheyAreAllFound) {
  write("page.html", "old");
  const std::string explore =
      "polyad generate uniform --shape 500,500 | polyad explore - --of concepts -o page.html";
  const Finished finished = run(explore);
  EXPECT_EQ(finished.status, 2);
  EXPECT_THAT(finished.err, HasSubstr("keep fewer with --min-size, --min-area, --containing"));
  EXPECT_EQ(read("page.html"), "old");
}

TEST_F(ExploreCommand, APageHasNoEmptyBoxUnlessAsked) {
  expect_note("polyad explore cube.csv -o page.html", "has 4 introducers");
  expect_note("polyad explore cube.csv -o page.html --min-size 0", "has 7 introducers");
}

TEST_F(ExploreCommand, OnlyHtmlIsWritten) { expect_refusal("polyad explore cube.csv -o out.svg", ".html"); }

}  // namespace
}  // namespace polyad::tests
