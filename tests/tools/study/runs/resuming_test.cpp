// A study goes on from the runs that its folder holds.
#include "tests/tools/study/fixture.hpp"

namespace polyad::tests {
namespace {

using study::Row;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

TEST_F(Studies, ShareAFolderAmongShards) {
  const std::string grid = "--side 3:6 --seeds 1:15 --shard ";
  EXPECT_THAT(study(grid + "4/4").err, HasSubstr("other shards have yet to make 45 runs"));
  EXPECT_FALSE(exists(study_folder() / "summary.csv"));
  ASSERT_EQ(output_of("p=$(command -v polyad); seq 3 | xargs -P3 -I{} env PATH=/none \"$p\" study -o out " +
                      grid + "{}/4"),
            "");
  EXPECT_EQ(output_of("wc -l <out/runs.csv; wc -l <out/summary.csv"), "61\n5\n");
  EXPECT_EQ(rows().size(), 60);
}

TEST_F(Studies, OutliveAShardThatIsKilledInTheMiddleOfALine) {
  complete("--side 3");
  study::RunsFile file(study_folder());
  Row row = file.rows().front();
  row.set("recipe", "another");
  write("out/runs.csv", read("out/runs.csv") + "uniform,,3,4x");
  file.add(row);
  EXPECT_EQ(rows().size(), 2);
}

TEST_F(Studies, ResumeAfterAKillInTheMiddleOfALine) {
  complete("--side 5 --seeds 1:3");
  const std::string whole = read("out/runs.csv");
  write("out/runs.csv", whole.substr(0, whole.size() - 9));
  EXPECT_THAT(study("--side 5 --seeds 1:4").err, HasSubstr("which had 2 of them"));
  EXPECT_THAT(cells({"seed", "status"}), ElementsAre("1 complete", "2 complete", "3 complete", "4 complete"));
  EXPECT_TRUE(read("out/runs.csv").starts_with(whole.substr(0, whole.rfind("uniform,,"))));
}

TEST_F(Studies, ResumeTheFolderOfTheFirstReleaseAndKeepAddedColumns) {
  std::filesystem::copy(POLYAD_SOURCE_DIR "/tests/samples/study-v1", study_folder(),
                        std::filesystem::copy_options::recursive);
  ASSERT_EQ(output_of("sed -i '1s/$/,note/; 2,$s/$/,mine/' out/runs.csv"), "");
  const Finished finished = study("--model uniform,latin,shuffle --side 4 --input cube.csv --seeds 1:2");
  EXPECT_THAT(finished.err, HasSubstr("6 runs in out/runs.csv, which had 4 of them"));
  EXPECT_THAT(finished.err, Not(HasSubstr("edited")));
  EXPECT_THAT(cells({"side"}), testing::Each(Not("")));
  EXPECT_THAT(cells({"model", "note"}),
              ElementsAre("latin mine", "uniform mine", "uniform ", "file mine", "shuffle mine", "shuffle "));
}

TEST_F(Studies, KeepALowerBoundUntilThereIsMoreTime) {
  const std::string endless = "--model contranominal --arity 2 --side 80 --time-limit ";
  EXPECT_EQ(study_until_only_concepts_are_cut(without_gnuplot("-o out " + endless + "$limit")).status, 3);
  const std::string limit = rows().front()["concepts_time_limit"];
  const std::string longer = limit + '1';
  EXPECT_THAT(cells({"introducers", "status", "concepts_status"}), ElementsAre("160 complete time-limit"));
  const std::string before = read("out/runs.csv");
  const auto seconds = cells({"seconds"});
  EXPECT_EQ(study(endless + limit).status, 3);
  EXPECT_EQ(read("out/runs.csv"), before);
  EXPECT_EQ(study(endless + longer).status, 3);
  EXPECT_THAT(cells({"time_limit", "concepts_time_limit"}), ElementsAre(longer));
  EXPECT_EQ(cells({"seconds"}), seconds);
}

TEST_F(Studies, FillInConceptsThatWereSkipped) {
  complete("--model latin --side 5 --no-concepts");
  EXPECT_THAT(cells({"concepts_status"}), ElementsAre("skipped"));
  complete("--model latin --side 5");
  EXPECT_THAT(cells({"concepts", "concepts_status"}), ElementsAre("428 complete"));
}

TEST_F(Studies, RefuseAnInputThatHasChanged) {
  write("=a, 'b'.tns", "1 1 1\n2 2 1\n");
  const std::string arguments = "--model shuffle --seeds 1:2 --input =a*";
  complete(arguments);
  complete(arguments);
  EXPECT_THAT(cells({"model", "input"}),
              ElementsAre("file =a, 'b'.tns", "shuffle =a, 'b'.tns", "shuffle =a, 'b'.tns"));
  const std::string before = read("out/runs.csv");
  EXPECT_THAT(before, HasSubstr("\"'=a, 'b'.tns\""));
  write("=a, 'b'.tns", "1 2 1\n2 1 1\n");
  const Finished finished = study(arguments);
  EXPECT_EQ(finished.status, 2);
  EXPECT_THAT(finished.err, HasSubstr("is not the context that this study knows"));
  EXPECT_EQ(read("out/runs.csv"), before);
}

TEST_F(Studies, LeaveAloneAFileThatIsNotTheirsAndAFolderInUse) {
  std::filesystem::create_directory(study_folder());
  write("out/runs.csv", "day,miles\n1,5");
  EXPECT_THAT(study("--side 3").err, HasSubstr("runs.csv:1: this is not the header"));
  EXPECT_EQ(read("out/runs.csv"), "day,miles\n1,5");
  std::filesystem::remove(study_folder() / "runs.csv");
  const File in_use = study::claim_folder(study_folder(), false);
  EXPECT_THAT(study("--side 3").err, HasSubstr("another study is running"));
  EXPECT_THAT(study("--side 3 --shard 1/2").err, HasSubstr("another study is running"));
}

}  // namespace
}  // namespace polyad::tests
