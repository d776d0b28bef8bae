// The fixture of the tests that run the command.
#pragma once

#include <string>

#include <gmock/gmock.h>

#include "tests/support/sandbox.hpp"

namespace polyad::tests {

using testing::HasSubstr;
using testing::Not;

class CommandTest : public testing::Test, protected Sandbox {
 protected:
  /// Expects the command to end with this status, and to have these words on standard error.
  void expect_message(const std::string& command, int status, const std::string& words) const {
    const Finished finished = run(command);
    EXPECT_EQ(finished.status, status) << command;
    EXPECT_THAT(finished.err, HasSubstr(words)) << command;
  }
  void expect_note(const std::string& command, const std::string& words) const {
    expect_message(command, 0, words);
  }
  void expect_refusal(const std::string& command, const std::string& words) const {
    expect_message(command, 2, words);
  }
  void expect_stop(const std::string& command, const std::string& words) const {
    expect_message(command, 3, words);
  }

  const std::string rights = " docs/examples/rights.csv ";
};

}  // namespace polyad::tests
