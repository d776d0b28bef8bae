// The help, and the man page and the completion that follow from the same declarations.
#include <iterator>
#include <sstream>

#include "tests/tools/cli/command_test.hpp"

namespace polyad::tests {
namespace {

class CommandHelp : public CommandTest {
 protected:
  /// What the completion offers for the last of these words.
  [[nodiscard]] std::vector<std::string> offers(const std::string& words) const {
    std::istringstream offered(output_of(
        "source '" POLYAD_SOURCE_DIR "/tools/package/completion.bash'; COMP_WORDS=(polyad " + words +
        R"(); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _polyad polyad "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}")"));
    return {std::istream_iterator<std::string>(offered), {}};
  }
};

TEST_F(CommandHelp, HelpAndVersion) {
  EXPECT_EQ(output_of("polyad help order"), output_of("polyad order --help"));
  const Finished bare = run("polyad");
  EXPECT_EQ(bare.out, output_of("polyad --help"));
  EXPECT_EQ(bare.status, 2);
  EXPECT_THAT(output_of("polyad --version"), testing::StartsWith("polyad "));
  EXPECT_THAT(output_of("polyad --help"), HasSubstr("introducers"));
  EXPECT_THAT(output_of("polyad concepts --help"), HasSubstr("--min-size"));
}

TEST_F(CommandHelp, CompletionOffersCommandsOptionsAndChoices) {
  using testing::ElementsAre;
  EXPECT_THAT(offers("con"), ElementsAre("concepts", "convert"));
  EXPECT_THAT(offers("concepts --co"),
              ElementsAre("--containing", "--count", "--comments", "--context", "--columns"));
  EXPECT_THAT(offers("info --format ''"), ElementsAre("text", "json"));
  EXPECT_THAT(offers("info --input-format t"), ElementsAre("tuples", "table", "tns"));
  EXPECT_THAT(offers("verify --algorithm ''"), ElementsAre("fast", "paper"));
  EXPECT_THAT(offers("rules --kind e"), ElementsAre("exclusions"));
  EXPECT_THAT(offers("rules --count ''"), ElementsAre());
}

TEST_F(CommandHelp, TheManPageHasEveryCommandAndOption) {
  const std::string page = output_of(R"(polyad --man | sed 's/\\f[BIR]//g; s/\\[&:]//g; s/\\-/-/g')");
  EXPECT_THAT(page, HasSubstr(".SH EXIT STATUS"));
  for (const std::string& command : offers("''")) {
    if (command.starts_with('-')) continue;
    EXPECT_THAT(page, HasSubstr(".SS polyad " + command));
    EXPECT_THAT(output_of("polyad " + command + " --help"),
                testing::ContainsRegex("Example:\n *polyad " + command));
    for (const std::string& option : offers(command + " --")) EXPECT_THAT(page, HasSubstr(option));
  }
}

}  // namespace
}  // namespace polyad::tests
