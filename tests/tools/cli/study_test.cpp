#include "tests/tools/cli/command_test.hpp"

namespace polyad::tests {
namespace {

class StudyCommand : public CommandTest {};

TEST_F(StudyCommand, TheShapeIsOneToGenerate) {
  const std::string study = "polyad study -o s --input cube.csv --shape ";
  expect_refusal(study + "4,3,2", "write --shape 4x3x2");
  expect_refusal(study + "4,3,2", "'# shape 4 3 2'");
  EXPECT_EQ(output_of(study + "4x3x2 && polyad study -o s --shape 4,3,2 && grep -c ,4x3x2, s/runs.csv"),
            "1\n");
}

}  // namespace
}  // namespace polyad::tests
