#include "tests/tools/cli/command_test.hpp"

namespace polyad::tests {
namespace {

class VerifyCommand : public CommandTest {};

TEST_F(VerifyCommand, NamesTheConstraintThatARecordBreaks) {
  ASSERT_EQ(output_of("polyad introducers" + rights + "--top 1 -o top.jsonl"), "");
  const std::string verify = "polyad verify" + rights + "top.jsonl ";
  EXPECT_THAT(run(verify + "--max-size 3").out, HasSubstr("has 4 elements, and --max-size allows 3"));
  EXPECT_THAT(run(verify + "--min-area 25").out, HasSubstr("covers 24 tuples, and --min-area asks for 25"));
  EXPECT_THAT(run(verify + "--max-area 23").out, HasSubstr("--max-area allows 23"));
  EXPECT_THAT(run(verify + "--containing user=intern").out, HasSubstr("lacks 'intern'"));
  EXPECT_THAT(run(verify + "--excluding user=lead").out, HasSubstr("has 'lead'"));
  expect_refusal(verify + "--containing user=laed", "as in 'lead'");
}

TEST_F(VerifyCommand, AForgottenSelectionIsPointedOut) {
  expect_message(
      "polyad introducers cube.csv --min-size 1 --format jsonl | polyad verify cube.csv - --complete", 1,
      "no record has a fault, but the file lacks");
}

}  // namespace
}  // namespace polyad::tests
