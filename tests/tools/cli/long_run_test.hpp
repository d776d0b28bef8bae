// The fixture of the tests that stop a run before its end.
#pragma once

#include <functional>

#include <fmt/format.h>

#include "tests/tools/cli/command_test.hpp"

namespace polyad::tests {

class LongRunTest : public CommandTest {
 protected:
  /// Writes 12.tns, 17.tns and 60.tns. A file with the name s has 2^s + 1 introducers.
  LongRunTest() {
    for (const int side : {12, 17, 60}) {
      std::string text;
      for (int cell = 0; cell < side * side; ++cell) {
        if (cell % (side + 1) != 0) text += fmt::format("{} {} 1 1\n", 1 + (cell / side), 1 + (cell % side));
      }
      write(fmt::format("{}.tns", side), text);
    }
  }

  /// Expects the time limit, which is in `$limit`, to stop the command after it has read its context.
  void expect_late_stop(double seconds, const std::string& command, const std::string& message) const {
    const Finished finished = run_with_enough_time(seconds, command, std::not_fn(says("while reading")));
    EXPECT_EQ(finished.status, 3) << command;
    EXPECT_THAT(finished.err, HasSubstr(message)) << command;
  }
};

}  // namespace polyad::tests
