#include "tests/tools/cli/command_test.hpp"

namespace polyad::tests {
namespace {

class SliceCommand : public CommandTest {};

TEST_F(SliceCommand, BadUsageNamesTheWayOut) {
  expect_refusal("polyad slice cube.csv", "--element is required");
  expect_refusal("polyad slice docs/examples/paper-2d.csv --element 1=1", "a context needs two");
}

}  // namespace
}  // namespace polyad::tests
