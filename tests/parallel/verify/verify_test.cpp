#include <algorithm>

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "tests/support/definitions.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

using testing::HasSubstr;

class Verify : public testing::Test, protected Sandbox {
 protected:
  void SetUp() override {
    ASSERT_EQ(
        output_of("cp docs/examples/access.csv c.csv; polyad introducers c.csv --min-size 1 -o r.jsonl"), "");
  }

  /// What verify says of the results after this edit by sed.
  std::string faults_after(const std::string& edit, const std::string& options = "") {
    write("edit", edit);
    const Finished finished =
        run("sed -f edit r.jsonl >bad; polyad verify c.csv bad --min-size 1 " + options);
    EXPECT_EQ(finished.status, 1) << edit;
    return finished.out;
  }

  /// Writes a context whose results fill several blocks.
  void write_large_context() {
    Random random(2);
    std::string text;
    for (int cell = 0; cell < 20 * 20 * 20; ++cell) {
      if (between(random, 0, 4) < 2)
        text += std::to_string(cell / 400) + ',' + std::to_string(cell / 20 % 20) + ',' +
                std::to_string(cell % 20) + '\n';
    }
    write("large.csv", text);
    ASSERT_EQ(output_of("polyad introducers large.csv -o large.jsonl"), "");
  }
};

TEST_F(Verify, NamesTheLineAndTheFault) {
  EXPECT_EQ(faults_after(R"(3s/"dev"/"dev","guest"/)"),
            "bad:3: not a concept: the context has no tuple ('guest', 'code', 'read')\n");
  EXPECT_EQ(faults_after(R"(3s/"logs",//)"),
            "bad:3: not a concept: 'logs' of dimension 'resource' can be added\n");
  EXPECT_EQ(faults_after(R"(4s/\["guest"\]/[]/)"),
            "bad:4: 'introduces' lacks 'guest' of dimension 'role', which this concept introduces\n");
  EXPECT_THAT(faults_after(R"(4s/\["guest"\]/["dev","guest"]/)"), HasSubstr("4: 'introduces' has 'dev'"));
  EXPECT_EQ(faults_after("2p"), "bad:3: repeats line 2\n");
  EXPECT_EQ(faults_after("2d", "--complete"), "bad: missing: {admin, dev} × {code} × {read, write}\n");
  EXPECT_EQ(faults_after("2d", "--complete --algorithm paper"), faults_after("2d", "--complete"));
  EXPECT_THAT(faults_after("", "--dimension role"), HasSubstr("which the options do not choose"));
  EXPECT_THAT(run("polyad verify c.csv r.jsonl --min-size 2,1,1").out, HasSubstr(":1: the component"));
  EXPECT_EQ(faults_after("", "--top 3"), "bad: has 4 records, and --top asks for 3\n");
}

TEST_F(Verify, ADamagedLineIsOneFault) {
  for (const auto& [edit, message] : std::vector<std::pair<std::string, std::string>>{
           {"2s/.....$//", "cut short"},
           {"2s/$/x/", "not valid JSON"},
           {R"(2s/$/\x00x/)", "not valid JSON"},
           {R"(2s/dev/\xff/)", "not valid JSON"},
           {"2s/.*/[1]/", "no JSON object"},
           {"2s/.*/7/", "no JSON object"},
           {"2s/introduces/other/", "has no 'introduces'"},
           {"2s/introduces/concept/", "'concept' twice"},
           {R"(2s/"dev"/7/)", "no list of lists of strings"},
           {R"(2s/"dev"/["dev"]/)", "no list of lists of strings"},
           {R"(2s/\["code"\]/{}/)", "no list of lists of strings"},
           {R"(2s/"dev"/"dev","dev"/)", "twice"},
           {R"(2s/"dev"/"de\\u001b"/)", R"(has no element 'de\u001b')"},
           {R"(2s/]],/],[]],/)", "more lists"},
           {R"(2s/,\["read","write"\]//)", "fewer lists"}}) {
    const std::string faults = faults_after(edit);
    EXPECT_TRUE(faults.starts_with("bad:2: ")) << faults;
    EXPECT_THAT(faults, HasSubstr(message));
    EXPECT_EQ(std::ranges::count(faults, '\n'), 1);
  }
}

TEST_F(Verify, AcceptsOtherFormsOfTheSameRecords) {
  write(
      "edit",
      R"(s/"admin","dev"/"d\\u0065v", "admin"/; s/^{/{"x":{"concept":[1]},/; s/$/\r\n/; 1s/^/\xef\xbb\xbf/)");
  EXPECT_EQ(output_of("sed -f edit r.jsonl | head -c -3 | polyad verify c.csv - --min-size 1 --complete"),
            "4 introducers, no fault, none missing\n");
  EXPECT_EQ(output_of("polyad verify cube.csv cube.jsonl --complete"),
            "7 introducers, no fault, none missing\n");
  EXPECT_EQ(output_of("polyad verify c.csv /dev/null"), "0 introducers, no fault\n");
}

TEST_F(Verify, TellsConceptsFromIntroducers) {
  const std::string verify =
      "polyad concepts docs/examples/paper-2d.csv --format jsonl | tail -n +$first | "
      "polyad verify docs/examples/paper-2d.csv - --complete";
  EXPECT_EQ(output_of("first=1; " + verify), "8 concepts, no fault, none missing\n");
  EXPECT_EQ(run("first=2; " + verify).out, "standard input: missing: {} × {a, b, c}\n");
  EXPECT_THAT(run("first=1; " + verify + " --of introducers").out,
              HasSubstr(":1: introduces no chosen element"));
}

TEST_F(Verify, TheTopMustBeTheLargest) {
  EXPECT_EQ(
      output_of("polyad introducers c.csv --top 1 --format jsonl | polyad verify c.csv - --top 1 --complete"),
      "1 introducer, no fault, none missing\n");
  EXPECT_EQ(faults_after("4!d", "--top 1 --complete"),
            "bad: missing: {admin, dev} × {code, logs, wiki} × {read}\n");
}

TEST_F(Verify, RefusesWhatIsNoResult) {
  for (const char* const command :
       {"polyad introducers c.csv | polyad verify c.csv -", "polyad verify c.csv absent",
        "polyad verify c.csv .", "polyad verify - - <c.csv", "polyad verify c.csv /dev/zero"})
    EXPECT_EQ(run(command).status, 2) << command;
}

TEST_F(Verify, StreamsPackedFilesAndSaysTheSameOnAnyThreads) {
  write_large_context();
  for (const std::string name : {"r.jsonl.gz", "r.jsonl.zst"}) {
    const std::string packed = "f=" + name + "; polyad introducers large.csv -o $f; ";
    EXPECT_THAT(output_of(packed + "polyad verify large.csv - --complete <$f"), HasSubstr("none missing"));
    EXPECT_THAT(run(packed + "cat $f $f | polyad verify large.csv -").out, HasSubstr("repeats line 1\n"));
    EXPECT_THAT(run(packed + "head -c -3 $f | polyad verify large.csv -").err, HasSubstr("cut short"));
  }
  const std::string damage =
      "sed '0~500d; 0~700p; 0~900s/]]}//' large.jsonl | polyad verify large.csv - --complete";
  const Finished alone = run(damage + " --threads 1");
  EXPECT_THAT(alone.out, HasSubstr("standard input:700: repeats line 699\n"));
  EXPECT_EQ(run(damage + " --threads 8").out, alone.out);
}

}  // namespace
}  // namespace polyad::tests
