#include "tests/tools/cli/command_test.hpp"

namespace polyad::tests {
namespace {

class CommandOutput : public CommandTest {};

TEST_F(CommandOutput, TheExtensionChoosesTheFormat) {
  EXPECT_EQ(output_of("polyad introducers cube.csv -o a.JSONL && cat a.JSONL"), read("cube.jsonl"));
  EXPECT_EQ(output_of("polyad introducers cube.csv -o b && cat b"), read("cube.txt"));
  EXPECT_EQ(output_of("polyad introducers cube.csv -o c.txt --format peeler && cat c.txt"),
            read("cube.peeler"));
}

TEST_F(CommandOutput, TheExtensionChoosesTheCompression) {
  EXPECT_EQ(output_of("polyad introducers cube.csv -o a.jsonl.gz && gzip -dc a.jsonl.gz"),
            read("cube.jsonl"));
  EXPECT_EQ(output_of("polyad convert cube.csv -o a.TSV.zst && polyad introducers - <a.TSV.zst"),
            read("cube.txt"));
  EXPECT_EQ(read("a.TSV.zst").substr(0, 4), "\x28\xB5\x2F\xFD");
}

TEST_F(CommandOutput, ATerminalGetsNoControlCharacter) {
  if (run("script -qec true /dev/null").status != 0)
    GTEST_SKIP() << "no terminal can be opened, as in a bare chroot";
  write("f.tsv", "a\x1b[2J\t1\n");
  const std::string shown =
      output_of("script -qec 'polyad convert f.tsv --format tuples' /dev/null </dev/null");
  EXPECT_THAT(shown, HasSubstr("a\\u001b[2J,1"));
  EXPECT_THAT(output_of("polyad convert f.tsv --format tuples"), HasSubstr("a\x1b[2J,1"));
}

TEST_F(CommandOutput, OutputGoesThroughALinkAndKeepsPermissions) {
  EXPECT_EQ(
      output_of("echo old >real && chmod 640 real && ln -s real link &&"
                "polyad concepts cube.csv --count -o link && test -L link && stat -c %a real && cat real"),
      "640\n7\n");
}

}  // namespace
}  // namespace polyad::tests
