#include "tests/tools/cli/command_test.hpp"

namespace polyad::tests {
namespace {

class ReduceCommand : public CommandTest {};

TEST_F(ReduceCommand, TheReportKeepsItsStoredFields) {
  EXPECT_EQ(output_of("polyad reduce docs/examples/rights.csv -o /dev/null --report -"),
            read("rights-dropped.jsonl"));
}

TEST_F(ReduceCommand, SaysWhatEachElementIsTheIntersectionOf) {
  write("c.csv", "a,x\nb,y\nc,x\nc,y\nd,y\nd,z\ne,y\ne,z\nf,x\nf,y\nf,z\n");
  const std::string said = run("polyad reduce c.csv --no-header").err;
  EXPECT_THAT(said, HasSubstr("'b' of dimension '1': the intersection of 'c', 'd'"));
  EXPECT_THAT(said, HasSubstr("'e' of dimension '1': the same as 'd'"));
  EXPECT_THAT(said, HasSubstr("'f' of dimension '1': related to everything"));
}

}  // namespace
}  // namespace polyad::tests
