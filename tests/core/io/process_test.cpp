#include "io/process.hpp"

#include <gmock/gmock.h>

#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

class Processes : public testing::Test, protected Sandbox {};

TEST_F(Processes, AProgramGetsItsInputAndItsFolderAndCanBeStopped) {
  const auto output =
      run_program({"sh", {"-c", "cat - cube.txt; echo $0 >&2; exit 1", "a b"}, "in\n", folder()}, {});
  EXPECT_THAT(output, testing::Optional(testing::FieldsAre(false, "in\n" + read("cube.txt"), "a b\n")));
  EXPECT_FALSE(run_program({"no-such-program"}, {}).has_value());
  EXPECT_THROW(run_program({"sleep", {"1000"}}, Call({.time_limit = Seconds(0.02)})), Stopped);
}

}  // namespace
}  // namespace polyad::tests
