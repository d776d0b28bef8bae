#include <iterator>
#include <sstream>

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

using nlohmann::json;
using testing::ElementsAre;
using testing::HasSubstr;

class Commands : public testing::Test, protected Sandbox {};

// The samples were written by the first release. Results may gain fields, but never lose or change one.
TEST_F(Commands, WriteTheStoredSamples) {
  EXPECT_EQ(output_of("polyad introducers cube.csv"), read("cube.txt"));
  EXPECT_EQ(output_of("polyad introducers cube.csv --format jsonl"), read("cube.jsonl"));
  EXPECT_EQ(output_of("polyad introducers cube.csv --format peeler"), read("cube.peeler"));
  EXPECT_EQ(output_of("polyad introducers cube.csv --format csv"), read("cube-result.csv"));
}

TEST_F(Commands, TheStoredContextOfVersion1OpensWhole) {
  EXPECT_EQ(output_of("polyad introducers cube-v1.json"), read("cube.txt"));
  EXPECT_EQ(output_of("polyad convert cube.csv"), read("cube-v1.json"));
}

TEST_F(Commands, TheExtensionChoosesTheCompression) {
  EXPECT_EQ(output_of("polyad introducers cube.csv -o a.jsonl.gz && gzip -dc a.jsonl.gz"),
            read("cube.jsonl"));
  EXPECT_EQ(output_of("polyad convert cube.csv -o a.TSV.zst && polyad introducers - <a.TSV.zst"),
            read("cube.txt"));
  EXPECT_EQ(read("a.TSV.zst").substr(0, 4), "\x28\xB5\x2F\xFD");
}

TEST_F(Commands, ASpreadsheetGetsNoFormula) {
  write("f.tsv", "=1+1\t-1\n");
  const Finished guarded = run("polyad introducers f.tsv --format csv");
  EXPECT_EQ(guarded.out, "concept,dimension,element,introduced\n1,1,'=1+1,1\n1,2,-1,1\n");
  EXPECT_THAT(guarded.err, HasSubstr("--raw-labels"));
  EXPECT_THAT(output_of("polyad introducers f.tsv --format csv --raw-labels"), HasSubstr(",=1+1,"));
}

TEST_F(Commands, ATerminalGetsNoControlCharacter) {
  if (run("script -qec true /dev/null").status != 0)
    GTEST_SKIP() << "no terminal can be opened, as in a bare chroot";
  write("f.tsv", "a\x1b[2J\t1\n");
  const std::string shown =
      output_of("script -qec 'polyad convert f.tsv --format tuples' /dev/null </dev/null");
  EXPECT_THAT(shown, HasSubstr("a\\u001b[2J,1"));
  EXPECT_THAT(output_of("polyad convert f.tsv --format tuples"), HasSubstr("a\x1b[2J,1"));
}

TEST_F(Commands, ReportsKeepTheirStoredFields) {
  for (const auto& [command, sample] :
       {std::pair("polyad info cube.csv --format json", "cube-info.json"),
        {"polyad introducers cube.csv -o /dev/null --stats -", "cube-stats.json"}}) {
    const json now = json::parse(output_of(command)).flatten();
    const json stored = json::parse(read(sample)).flatten();
    for (const auto& [field, value] : stored.items()) EXPECT_EQ(now.at(field).type(), value.type()) << field;
  }
}

TEST_F(Commands, InfoDescribesTheContext) {
  const json info = json::parse(output_of("cat cube.csv cube.csv | polyad info - --format json --header"));
  EXPECT_EQ(info["format"], "tuples");
  EXPECT_EQ(info["shape"], json({2, 3, 3}));
  EXPECT_EQ(info["tuples"], 7);
  EXPECT_EQ(info["repeats"], 7);
}

TEST_F(Commands, TheExtensionChoosesTheFormat) {
  EXPECT_EQ(output_of("polyad introducers cube.csv -o a.JSONL && cat a.JSONL"), read("cube.jsonl"));
  EXPECT_EQ(output_of("polyad introducers cube.csv -o b && cat b"), read("cube.txt"));
  EXPECT_EQ(output_of("polyad introducers cube.csv -o c.txt --format peeler && cat c.txt"),
            read("cube.peeler"));
}

TEST_F(Commands, DimensionsAndElementsAddUp) {
  const std::string command = "polyad introducers cube.csv --min-size 1 ";
  EXPECT_EQ(output_of(command + "--element layer=α"), "{α*} × {1} × {a, b}\n{α*, β} × {1, 3} × {a}\n");
  EXPECT_EQ(output_of(command + "--element 1=α --element column=c --count"), "3\n");
  EXPECT_EQ(output_of(command + "--dimension layer --dimension 2 --dimension 3"), output_of(command));
}

TEST_F(Commands, ALabelMayHoldAnEqualsSign) {
  write("f.csv", "a=b,c\nx=1,2\n");
  EXPECT_EQ(output_of("polyad introducers f.csv --element a=b=x=1"), "{x=1*} × {2}\n");
}

TEST_F(Commands, BracketsInAnArgumentAreText) {
  write("{}", "[a];[[b,c]]\n[x];{}\n");
  EXPECT_EQ(output_of("polyad introducers {} --header --delimiter ';' --dimension '[a]' --element "
                      "'[[b,c]]={}' --job '[j,k]' && polyad merge '[j,k]' --format peeler"),
            "[x] {}\n");
}

TEST_F(Commands, NoMessageNamesAParameterOfTheLibrary) {
  const Finished finished =
      run("for file in refused/* pairs/* triples/*; do polyad info $file; done; polyad generate uniform "
          "--shape 3,3 --boxes 1");
  EXPECT_THAT(finished.err, HasSubstr("--skip-incomplete"));
  EXPECT_THAT(finished.err, testing::Not(HasSubstr("`")));
}

TEST_F(Commands, CountingStoresNoUnusedElement) {
  write("f.tns", "50000000 50000000 1\n");
  const json stats =
      json::parse(output_of("polyad introducers f.tns --count -o /dev/null --stats - --threads 1"));
  EXPECT_EQ(stats["results"], 3);
  EXPECT_LT(stats["peak_memory_bytes"], 4 * 50'000'000);
}

TEST_F(Commands, StatsDescribeTheRun) {
  const auto stats_of = [&](const std::string& command) {
    return json::parse(output_of(command + " -o /dev/null --stats s.json && cat s.json"));
  };
  const json fast = stats_of("POLYAD_KERNEL=portable polyad introducers cube.csv --threads 5");
  EXPECT_EQ(fast["complete"], true);
  EXPECT_EQ(fast["results"], 7);
  EXPECT_EQ(fast["slices"], 8);
  EXPECT_EQ(fast["threads"], 5);
  EXPECT_EQ(fast["kernel"], "portable");

  const json paper = stats_of("polyad introducers cube.csv --algorithm paper");
  EXPECT_EQ(paper["digest"], fast["digest"]);
  EXPECT_EQ(paper["slice_concepts"], fast["slice_concepts"]);
  EXPECT_TRUE(stats_of("polyad concepts cube.csv --count")["digest"].is_null());
}

TEST_F(Commands, GuessesAndTheLegendGoToStandardError) {
  const std::string notes = run("polyad introducers cube.csv").err;
  EXPECT_THAT(notes, HasSubstr("commas (--delimiter), with a header (override with --no-header)"));
  EXPECT_THAT(notes, HasSubstr("7 introducers, each as {layer} × {row} × {column}"));
  EXPECT_EQ(run("polyad introducers cube.csv --quiet").err, "");
}

TEST_F(Commands, OutputGoesThroughALinkAndKeepsPermissions) {
  EXPECT_EQ(
      output_of("echo old >real && chmod 640 real && ln -s real link &&"
                "polyad concepts cube.csv --count -o link && test -L link && stat -c %a real && cat real"),
      "640\n7\n");
}

TEST_F(Commands, CountersForATsvHaveTabs) {
  EXPECT_EQ(output_of("polyad introducers cube.csv --count --per-slice slices.tsv >/dev/null; cut -f3 "
                      "slices.tsv | head -n 2"),
            "tuples\n3\n");
}

TEST_F(Commands, HelpAndVersion) {
  EXPECT_EQ(output_of("polyad help order"), output_of("polyad order --help"));
  const Finished bare = run("polyad");
  EXPECT_EQ(bare.out, output_of("polyad --help"));
  EXPECT_EQ(bare.status, 2);
  EXPECT_THAT(output_of("polyad --version"), testing::StartsWith("polyad "));
  EXPECT_THAT(output_of("polyad --help"), HasSubstr("introducers"));
  EXPECT_THAT(output_of("polyad concepts --help"), HasSubstr("--min-size"));
}

TEST_F(Commands, CompletionAndTheManPageKnowEveryCommandAndOption) {
  const std::filesystem::path package = std::filesystem::path(POLYAD_SOURCE_DIR) / "tools/package";
  write("completion.bash", read(package / "completion.bash"));
  const auto offers = [&](const std::string& words) {
    std::istringstream offered(output_of("source completion.bash; COMP_WORDS=(polyad " + words +
                                         R"(); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _polyad polyad "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}")"));
    return std::vector<std::string>(std::istream_iterator<std::string>(offered), {});
  };
  EXPECT_THAT(offers("con"), ElementsAre("concepts", "convert"));
  EXPECT_THAT(offers("concepts --co"),
              ElementsAre("--containing", "--count", "--comments", "--context", "--columns"));
  EXPECT_THAT(offers("info --format ''"), ElementsAre("text", "json"));
  EXPECT_THAT(offers("info --input-format t"), ElementsAre("tuples", "table", "tns"));

  std::string page = read(package / "polyad.1");
  std::erase(page, '\\');
  for (const std::string& command : offers("''")) {
    EXPECT_THAT(page, HasSubstr(command));
    if (command.starts_with('-')) continue;
    EXPECT_THAT(output_of("polyad " + command + " --help"),
                testing::ContainsRegex("Example:\n *polyad " + command));
    for (const std::string& option : offers(command + " --")) EXPECT_THAT(page, HasSubstr(option));
  }
}

}  // namespace
}  // namespace polyad::tests
