#include "tests/tools/cli/command_test.hpp"

namespace polyad::tests {
namespace {

class CommandArguments : public CommandTest {};

TEST_F(CommandArguments, ALabelMayHoldAnEqualsSign) {
  write("f.csv", "a=b,c\nx=1,2\n");
  EXPECT_EQ(output_of("polyad introducers f.csv --element a=b=x=1"), "{x=1*} × {2}\n");
}

TEST_F(CommandArguments, BracketsInAnArgumentAreText) {
  write("{}", "[a];[[b,c]]\n[x];{}\n");
  EXPECT_EQ(output_of("polyad introducers {} --header --delimiter ';' --dimension '[a]' --element "
                      "'[[b,c]]={}' --job '[j,k]' && polyad merge '[j,k]' --format peeler"),
            "[x] {}\n");
}

TEST_F(CommandArguments, AFileMayHaveTheNameOfACommand) {
  EXPECT_EQ(output_of("cp cube.csv order && polyad introducers order"), read("cube.txt"));
}

TEST_F(CommandArguments, OptionsThatExcludeEachOtherAreRefused) {
  for (const std::string options : {"--top 1 --stream", "--job j --top 1", "--per-slice s --job j",
                                    "--no-quotes --quotes", "--comments --no-comments"})
    expect_refusal("polyad introducers cube.csv " + options, "excludes");
}

}  // namespace
}  // namespace polyad::tests
