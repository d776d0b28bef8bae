// The declarations of the options, as the command reads them.
#include "tests/tools/cli/command_test.hpp"

namespace polyad::tests {
namespace {

class OptionTables : public CommandTest {};

TEST_F(OptionTables, NoMessageNamesAParameterOfTheLibrary) {
  const Finished finished =
      run("for file in refused/* pairs/* triples/*; do polyad info $file; done; polyad generate uniform "
          "--shape 3,3 --boxes 1");
  EXPECT_THAT(finished.err, HasSubstr("--skip-incomplete"));
  EXPECT_THAT(finished.err, testing::Not(HasSubstr("`")));
}

TEST_F(OptionTables, AFieldWithAnotherNameBecomesItsOption) {
  expect_refusal("polyad concepts cube.csv -o out.xlsx", "pass --format");
  expect_refusal("polyad order cube.csv --of concepts --dimension 1", "--dimension and --element can");
  expect_refusal("polyad study -o s --side 3 --arity 1", "--arity is from");
  expect_refusal("polyad concepts cube.csv --job j --count && polyad merge j", "started with --count,");
  expect_refusal("echo a,b | polyad info - --header", "pass --no-header");
}

TEST_F(OptionTables, AKindThatIsGivenOverridesThatOfTheConfidence) {
  const std::string rules = "polyad rules" + rights + "--count ";
  EXPECT_EQ(output_of(rules + "--kind unary --min-confidence 50%"), output_of(rules + "--kind unary"));
  EXPECT_EQ(output_of(rules + "--min-confidence 50%"),
            output_of(rules + "--kind associations --min-confidence 50%"));
}

}  // namespace
}  // namespace polyad::tests
