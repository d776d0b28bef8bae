// What `introducers` and `concepts` write and say.
#include "tests/tools/cli/command_test.hpp"

namespace polyad::tests {
namespace {

class ListingCommands : public CommandTest {};

TEST_F(ListingCommands, WriteTheStoredSamples) {
  // The samples were written by the first release. Results may gain fields, but never lose or change one.
  EXPECT_EQ(output_of("polyad introducers cube.csv"), read("cube.txt"));
  EXPECT_EQ(output_of("polyad introducers cube.csv --format jsonl"), read("cube.jsonl"));
  EXPECT_EQ(output_of("polyad introducers cube.csv --format peeler"), read("cube.peeler"));
  EXPECT_EQ(output_of("polyad introducers cube.csv --format csv"), read("cube-result.csv"));
}

TEST_F(ListingCommands, ASpreadsheetGetsNoFormula) {
  write("f.tsv", "=1+1\t-1\n");
  const Finished guarded = run("polyad introducers f.tsv --format csv");
  EXPECT_EQ(guarded.out, "concept,dimension,element,introduced\n1,1,'=1+1,1\n1,2,-1,1\n");
  EXPECT_THAT(guarded.err, HasSubstr("--raw-labels"));
  EXPECT_THAT(output_of("polyad introducers f.tsv --format csv --raw-labels"), HasSubstr(",=1+1,"));
}

TEST_F(ListingCommands, ASummaryKeepsItsLabelsText) {
  write("odd.csv", "who,what\n=1+1,\"a,b\"\n=1+1,c\n=1+1,d\n");
  EXPECT_EQ(
      output_of("polyad concepts odd.csv --header --format summary --max-labels 2"),
      "concept,area,who_size,who_labels,what_size,what_labels\n1,3,1,'=1+1,3,\"\"\"a,b\"\", c, +1 more\"\n");
  EXPECT_EQ(output_of("polyad concepts odd.csv --header --max-labels 1"), "{=1+1*} × {\"a,b\"*, +2 more}\n");
  expect_refusal("polyad concepts odd.csv --max-labels 1 -o out.jsonl", "--max-labels is for");
}

TEST_F(ListingCommands, GuessesAndTheLegendGoToStandardError) {
  const std::string notes = run("polyad introducers cube.csv").err;
  EXPECT_THAT(notes, HasSubstr("commas (--delimiter), with a header (override with --no-header)"));
  EXPECT_THAT(notes, HasSubstr("7 introducers, each as {layer} × {row} × {column}"));
  EXPECT_EQ(run("polyad introducers cube.csv --quiet").err, "");
}

TEST_F(ListingCommands, ANoteTellsOfEmptyComponentsOnlyWhereTheyAreMuch) {
  EXPECT_THAT(run("polyad introducers docs/examples/paper.csv").err, HasSubstr("--min-size 1"));
  EXPECT_THAT(run("polyad generate uniform --shape 9,9,9 --format tns | polyad introducers -").err,
              Not(HasSubstr("--min-size")));
}

}  // namespace
}  // namespace polyad::tests
