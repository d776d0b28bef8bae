// What a row records of its run.
#include <cmath>

#include "study/paper_bound.hpp"
#include "tests/tools/study/fixture.hpp"

namespace polyad::tests {
namespace {

using study::Row;
using testing::ElementsAre;
using testing::HasSubstr;

TEST(PaperBound, SumsOverTheSlicesOfEachDimension) {
  EXPECT_DOUBLE_EQ(study::most_concepts_log2({2, 5, 3}), 5);
  EXPECT_DOUBLE_EQ(study::most_slice_concepts_log2({2, 3, 5}), std::log2((2 * 8) + (3 * 4) + (5 * 4)));
  EXPECT_DOUBLE_EQ(study::most_slice_concepts_log2({4096, 4096, 4096, 4096}), 8192 + 14);
}

TEST_F(Studies, ReproduceTheKnownCountsAndMeetTheBound) {
  complete("--model contranominal,latin --side 4:5 --density 0.2,0.4 --seeds 1:3");
  EXPECT_THAT(cells({"model", "shape", "introducers", "concepts", "largest_slice"}),
              ElementsAre("contranominal 4x4x4 24 81 2", "contranominal 5x5x5 30 243 2",
                          "latin 4x4x4 103 103 16", "latin 5x5x5 378 428 32"));
  const Row latin = rows().back();
  EXPECT_NEAR(latin.number("bound_log2"), std::log2(latin.number("slice_concepts")), 1e-6);
  EXPECT_EQ(latin["measured_bound_log2"], latin["bound_log2"]);
  EXPECT_NEAR(latin.number("work_bound_log2"), std::log2(480 * 125), 1e-6);
}

TEST_F(Studies, EstimateACountThatRunsOutOfTime) {
  const std::string endless = "--model latin --side 19 --threads 1 --no-concepts --time-limit ";
  EXPECT_EQ(study(endless + "0.001").status, 3);
  const auto seconds = cells({"seconds"});
  complete(endless + "0.001 --estimate");
  const Row row = rows().front();
  EXPECT_EQ(row["status"], "estimated");
  EXPECT_THAT(row.number("introducers") / (3 * 19 * 0x1p19),
              testing::AllOf(testing::Gt(0.1), testing::Lt(10)));
  EXPECT_LE(row.number("introducers_low"), row.number("introducers"));
  EXPECT_GE(row.number("introducers_high"), row.number("introducers"));
  EXPECT_LE(row.number("introducers_high"), 3 * 19 * 0x1p19);
  EXPECT_EQ(cells({"seconds"}), seconds);
  complete(endless + "0.002");
  EXPECT_THAT(cells({"introducers", "time_limit"}), ElementsAre(row["introducers"] + " 0.002"));
}

TEST_F(Studies, SayWhenTheMachineWasBusy) {
  const Finished finished =
      run("for k in $(seq $(nproc)); do (: >begun$k; while kill -0 $$; do :; done) & "
          "until test -e begun$k; do sleep 0.01; done; done; "
          "p=$(command -v polyad); PATH=/none \"$p\" study -qo out --side 5 --timed; kill $(jobs -p)");
  EXPECT_THAT(finished.err, HasSubstr("the machine was busy"));
  EXPECT_THAT(cells({"busy"}), ElementsAre("yes"));
}

TEST_F(Studies, TimeEachAlgorithmAtEachThreadCount) {
  complete("--model latin --side 5,5 --algorithm fast,paper --threads 1,4");
  EXPECT_THAT(cells({"algorithm", "threads", "timed", "introducers", "slice_concepts"}),
              ElementsAre("fast 1 yes 378 480", "fast 4 yes 378 480", "paper 1 yes 378 480"));
}

TEST_F(Studies, CountTheSameWorkWhetherTimedOrNot) {
  complete("--arity 4 --side 6");
  complete("--arity 4 --side 6 --timed");
  const auto work = cells({"slice_concepts", "search_nodes", "extension_work", "largest_slice"});
  ASSERT_EQ(work.size(), 2);
  EXPECT_EQ(work[0], work[1]);
}

}  // namespace
}  // namespace polyad::tests
