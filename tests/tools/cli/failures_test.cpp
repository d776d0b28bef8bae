#include <gmock/gmock.h>

#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

using testing::HasSubstr;

class Failures : public testing::Test, protected Sandbox {
 protected:
  /// Expects the status and the message, no result on standard output, and every file left as it was.
  void expect_failure(const std::string& command, int status, const std::string& message) const {
    SCOPED_TRACE(command);
    const std::string survey = "find . -type f -exec cksum {} + | sort";
    const std::string before = output_of(survey);
    const Finished finished = run(command);
    EXPECT_EQ(finished.status, status);
    EXPECT_THAT(finished.err, HasSubstr(message));
    EXPECT_EQ(finished.out, "");
    EXPECT_EQ(output_of(survey), before);
  }
};

TEST_F(Failures, BadUsageIsStatus2) {
  expect_failure("polyad mine cube.csv", 2, "polyad --help");
  expect_failure("polyad introducers", 2, "FILE");
  expect_failure("polyad concepts cube.csv --dimension 1", 2, "--dimension");
  for (const auto& [options, message] : {
           std::pair("--fast", "polyad introducers --help"),
           {"--threads 0", "from 1 to"},
           {"--threads -1", "whole numbers"},
           {"--min-size 1,2", "give 1 or 3"},
           {"--min-size x", "whole numbers"},
           {"--algorithm best", "fast or paper"},
           {"--format xml", "jsonl"},
           {"--input-format xls", "tuples, table"},
           {"--dimension day", "'layer', 'row', 'column'"},
           {"--element α", "DIMENSION=LABEL"},
           {"--element layer=γ", "no element 'γ'"},
           {"--header --no-header", "--no-header"},
           {"--stats cube.txt", "both name"},
           {"--stats --count", "--stats needs its FILE before the option --count"},
           {"--top 1 --top 2", "takes --top only once"},
       }) {
    expect_failure(std::string("polyad introducers cube.csv -o cube.txt ") + options, 2, message);
  }
  expect_failure("polyad introducers cube.csv -o result.xlsx", 2, "--format");
  expect_failure("polyad convert cube.csv -o cube.cex", 2, "--format");
  for (const std::string name : {"cube.svg", "cube.json.gz"})
    expect_failure("polyad order cube.csv --count -o " + name, 2, "two numbers");
  expect_failure("polyad order cube.csv -o cube.png", 2, "end the name in one of .dot, .json, .graphml");
  expect_failure("polyad generate uniform --shape 3,3 --header", 2, "reads no file");
  expect_failure("polyad slice docs/examples/rights.csv --element USER=dev3", 2, "as in 'dev-3'");
  expect_failure("polyad convert cube.csv -o cube.txt --format cxt", 2, "3 dimensions");
  expect_failure("echo 1,sci fi | polyad convert - -o cube.txt --format peeler", 2, "'sci fi'");
}

TEST_F(Failures, BadInputIsStatus2AndNamesThePlace) {
  write("bad.csv", "1,2,3\n4,5,6\n7,8\n");
  expect_failure("polyad introducers bad.csv -o cube.txt", 2, "bad.csv:3: ");
  expect_failure("polyad concepts - -o cube.txt <bad.csv", 2, "standard input:3: ");
  expect_failure("polyad info absent.csv", 2, "absent.csv: cannot be read");
  expect_failure("polyad info docs", 2, "docs: cannot be read");
  expect_failure("polyad info /dev/zero", 2, "NUL");
}

TEST_F(Failures, NoCommandOverwritesAnInput) {
  write("names.csv", "id,name\n1,one\n");
  for (const std::string command :
       {"introducers", "concepts", "cover", "rules", "order", "explore", "estimate", "info", "convert",
        "reduce", "slice --element row=1", "generate shuffle --like"}) {
    for (const char* const output : {" -o ./cube.csv", " -o names.csv", " >>names.csv"})
      expect_failure("polyad " + command + " cube.csv --lookup row=names.csv" + output, 2, "is the input");
  }
  for (const std::string command : {
           "introducers cube.csv --stats cube.csv",
           "introducers cube.csv --per-slice cube.csv",
           "cover cube.csv --rest cube.csv",
           "cover cube.csv --stats cube.csv",
           "reduce cube.csv --report cube.csv",
           "convert - -o cube.csv <cube.csv",
           "verify cube.csv cube.jsonl >>cube.jsonl",
           "worst --from cube.csv --lookup row=names.csv --steps 1 -o names.csv",
       })
    expect_failure("polyad " + command, 2, "is the input");
  ASSERT_EQ(output_of("mkdir -p s/plots; cp cube.csv s/fits.csv; cp small.dat s/plots/gain-by-side.dat"), "");
  for (const std::string input :
       {"s/fits.csv", "s/plots/gain-by-side.dat", "cube.csv --lookup row=s/fits.csv"})
    expect_failure("polyad study -o s --input " + input, 2, "is the input");
}

TEST_F(Failures, ALinkHidesNoInputAndNoOutput) {
  ASSERT_EQ(
      output_of("ln cube.csv hard.csv; ln -s cube.csv soft.csv; ln -s . here; ln -s new ahead; ln -s x x"),
      "");
  for (const std::string output : {"hard.csv", "soft.csv", "here/cube.csv"})
    expect_failure("polyad convert cube.csv -o " + output, 2, "is the input");
  for (const std::string output : {"./new", "here/new", "ahead"})
    expect_failure("polyad introducers cube.csv --stats new -o " + output, 2, "both name");
  expect_failure("polyad introducers cube.csv --time-limit 1h -o x", 1, "cannot write x");
  EXPECT_EQ(output_of("polyad introducers cube.csv -o /dev/null --stats /dev/null"), "");
}

TEST_F(Failures, APartialFileIsNeitherAnInputNorAnotherOutput) {
  ASSERT_EQ(output_of("printf 'id,name\\n1,one\\n' >a.partial; ln -s a link"), "");
  const std::string input = " cube.csv --lookup row=a.partial ";
  for (const char* const output :
       {"--time-limit 1h -o a", "--time-limit 1h -o link", "--limit 1 --per-slice a"})
    expect_failure("polyad introducers" + input + output, 2, "is the input");
  expect_failure("polyad rules" + input + "--time-limit 1h -o a", 2, "is the input");
  expect_failure("polyad introducers cube.csv --time-limit 1h -o b --stats b.partial", 2, "both name");

  EXPECT_EQ(output_of("polyad introducers" + input + "-o a && polyad rules" + input + "-o a && ls a.partial"),
            "a.partial\n");
  EXPECT_EQ(output_of("polyad introducers cube.csv --time-limit 1h -o a && ! ls a.partial"), "");
}

TEST_F(Failures, AJobNeitherOverwritesNorIsOverwritten) {
  write("job.json", R"({"my": "settings"})");
  expect_failure("polyad introducers cube.csv --job .", 2, "job.json: is not polyad's");
  expect_failure("polyad status .", 2, "not a job's folder");
  expect_failure("polyad introducers cube.csv --job new --stats new/job.json", 2, "is the input");
  expect_failure("polyad introducers cube.csv --job new/ -o new", 2, "is the input");
  expect_failure("polyad status job-v1 -o job-v1/job.json", 2, "is the input");
  expect_failure("polyad merge job-v1 --format text -o job-v1/*.log", 2, "is the input");
}

TEST_F(Failures, ThreadsThatCannotStartAreStatus1) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
  GTEST_SKIP() << "a sanitizer needs more addresses than the limit";
#endif
  expect_failure(
      "polyad generate uniform --shape 90,90,90 | (ulimit -v 400000; polyad introducers - --count "
      "--threads 512 -o cube.txt)",
      1, "fewer --threads");
}

TEST_F(Failures, AContextThatCannotFitIsRefusedWithWhatItNeeds) {
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
  GTEST_SKIP() << "a sanitizer needs more addresses than the limit";
#endif
  ASSERT_EQ(output_of("polyad generate uniform --shape 3000,3000,3000 --tuples 10000000 -o big.pctx"), "");
  expect_failure("(ulimit -v 300000; polyad introducers big.pctx --count --threads 1 -q)", 2,
                 "10 million tuples needs about 448 MiB");
}

TEST_F(Failures, AFailedWriteIsStatus1) {
  expect_failure("polyad introducers cube.csv >/dev/full", 1, "cannot write standard output");
  expect_failure("polyad introducers cube.csv -o absent/result.txt", 1, "cannot write absent/result.txt");
  expect_failure("polyad introducers cube.csv -o cube.jsonl --min-size 1 --stats /dev/full", 1, "/dev/full");
  expect_failure("seq 2000 | sed 's/.*/&,&/' | (ulimit -f 1; polyad introducers - -o cube.txt)", 1,
                 "cannot write cube.txt");
}

TEST_F(Failures, AKilledRunLeavesNothingBehind) {
  std::string endless;
  for (int cell = 0; cell < 60 * 60; ++cell) {
    if (cell % 61 != 0) endless += std::to_string(cell / 60) + ',' + std::to_string(cell % 60) + '\n';
  }
  write("endless.csv", endless);
  expect_failure(signalled("polyad concepts endless.csv --count --progress -o cube.txt 2>../log",
                           "grep -qs after ../log", "KILL"),
                 128 + 9, "");
}

}  // namespace
}  // namespace polyad::tests
