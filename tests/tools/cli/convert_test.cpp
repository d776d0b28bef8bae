#include "tests/tools/cli/command_test.hpp"

namespace polyad::tests {
namespace {

class ConvertCommand : public CommandTest {};

TEST_F(ConvertCommand, TheStoredContextOfVersion1OpensWhole) {
  EXPECT_EQ(output_of("polyad introducers cube-v1.json"), read("cube.txt"));
  EXPECT_EQ(output_of("polyad convert cube.csv"), read("cube-v1.json"));
}

}  // namespace
}  // namespace polyad::tests
