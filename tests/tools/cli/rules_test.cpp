#include "tests/tools/cli/command_test.hpp"

namespace polyad::tests {
namespace {

class RulesCommand : public CommandTest {};

TEST_F(RulesCommand, EachFormatWritesTuplesAndKeepsLabelsText) {
  write("odd.csv", "who,what,how\n=1,007,\"a,b\"\n=1,007,c\n2,007,c\n3,x,c\n");
  const std::string command = "polyad rules odd.csv --header --kind unary --format ";
  EXPECT_EQ(output_of(command + "text"),
            "{007} × {\"a,b\"} → {007} × {c}  (support 1, confidence 1, lift 1.5)\n{x} × {\"a,b\"} → "
            "everything  (support 0)\n");
  EXPECT_EQ(
      output_of(command + "jsonl"),
      R"({"premise":[["007","a,b"]],"conclusion":[["007","c"]],"support":1,"confidence":1.0,"lift":1.5})"
      "\n"
      R"({"premise":[["x","a,b"]],"conclusion":[["007","a,b"],["007","c"],["x","c"]],"support":0,"confidence":1.0,"lift":null})"
      "\n");
  EXPECT_EQ(
      output_of(
          "polyad rules odd.csv --header --columns who,how --min-confidence 30% --exceptions --format csv"),
      "premise,conclusion,support,confidence,lift,exceptions\n{c},\"{\"\"a,b\"\"}\",1,0.3333333333333333,1.0,"
      "\"{2, 3}\"\n");
}

TEST_F(RulesCommand, AStoppedRunSaysSoAndKeepsWhatIsTrue) {
  ASSERT_EQ(output_of("polyad generate uniform --shape 300,90 -o wide.tns"), "");
  const Finished limited = run("polyad rules wide.tns --limit 3 -o first.txt");
  EXPECT_EQ(limited.status, 3);
  EXPECT_THAT(limited.err, HasSubstr("incomplete: stopped by --limit after 3 rules"));
  EXPECT_EQ(output_of("wc -l <first.txt"), "3\n");
  EXPECT_THAT(run_with_enough_time(0.05, "polyad rules wide.tns --time-limit $limit -o all.txt",
                                   std::not_fn(says("while reading")))
                  .err,
              HasSubstr("see all.txt.partial"));
  EXPECT_EQ(output_of("ls all*"), "all.txt.partial\n");
}

TEST_F(RulesCommand, OnlyTheRulesThatAreWrittenGetTheirExceptions) {
  // The exceptions of all these rules together would take 160 GB.
  expect_stop(
      "seq 200000 >each.dat; polyad rules each.dat --kind associations --exceptions --limit 1 -o one.txt",
      "stopped by --limit after 1 rule");
  EXPECT_EQ(output_of("wc -l <one.txt"), "1\n");
}

TEST_F(RulesCommand, ARuleWithAnExceptionNeverShowsConfidence1) {
  EXPECT_THAT(
      output_of(
          "(seq 30000 | sed 's/.*/1 2/'; echo 1) >near.dat; polyad rules near.dat --min-confidence 90%"),
      HasSubstr("confidence 0.9999"));
}

TEST_F(RulesCommand, SparseTuplesNeedALeastSupport) {
  write("sparse.tns", "1 1 1 1\n1 90000 90000 1\n2 1 1 1\n");
  const Finished refused = run("polyad rules sparse.tns --format csv");
  EXPECT_THAT(std::tuple(refused.status, refused.out, refused.err),
              testing::FieldsAre(2, "", HasSubstr("--min-support 1")));
  EXPECT_EQ(output_of("polyad rules sparse.tns --min-support 1 --count"), "1\n");
}

}  // namespace
}  // namespace polyad::tests
