#include <cmath>

#include <gmock/gmock.h>

#include <polyad/error.hpp>
#include <polyad/study.hpp>

#include "study/paper_bound.hpp"
#include "study/runs/runs_file.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

using study::Row;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

class Studies : public testing::Test, protected Sandbox {
 protected:
  [[nodiscard]] std::filesystem::path study_folder() const { return folder() / "out"; }
  [[nodiscard]] std::vector<Row> rows() const { return study::RunsFile(study_folder()).rows(); }

  /// For each row, these cells with spaces between them.
  [[nodiscard]] std::vector<std::string> cells(std::initializer_list<const char*> columns) const {
    std::vector<std::string> lines;
    for (const Row& row : rows()) {
      std::string& line = lines.emplace_back();
      for (const char* column : columns) line += (line.empty() ? "" : " ") + row[column];
    }
    return lines;
  }

  /// gnuplot takes longer than the runs.
  static std::string without_gnuplot(const std::string& arguments) {
    return "p=$(command -v polyad); PATH=/none \"$p\" study " + arguments;
  }
  [[nodiscard]] Finished study(const std::string& arguments) const {
    return run(without_gnuplot("-o out " + arguments));
  }
  /// Gives `$limit` enough time for every count but that of the concepts of the last context.
  [[nodiscard]] Finished study_until_only_concepts_are_cut(const std::string& command) const {
    return run_with_enough_time(0.3, command, [&](const Finished& /*finished*/) {
      const auto statuses = cells({"status", "concepts_status"});
      return statuses.back() == "complete time-limit" &&
             std::ranges::count(statuses, "complete complete") + 1 == std::ssize(statuses);
    });
  }
  void complete(const std::string& arguments) const {
    const Finished finished = study(arguments);
    ASSERT_EQ(finished.status, 0) << finished.err;
  }
};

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

TEST_F(Studies, GiveEachRowARecipeForItsContext) {
  complete("--model uniform,dirichlet,planted --side 6 --density 0.3 --tuples 90 --seeds 5");
  ASSERT_EQ(rows().size(), 6);
  for (const Row& row : rows())
    EXPECT_EQ(output_of("polyad generate " + row["recipe"] + " | polyad introducers - --count"),
              row["introducers"] + '\n');
}

TEST_F(Studies, TakeShapesRangesAndTheOptionsOfModels) {
  complete("--shape 6x3x2,2x9 --density 0.1:0.3 --tuples 2:9:x2");
  EXPECT_THAT(output_of("grep -o 'shape 2,9 --[a-z]* [0-9.]*' out/runs.csv | cut -d' ' -f4 | xargs"),
              "0.1 2 0.2 4 0.3 8\n");
  EXPECT_THAT(cells({"shape", "side"}), testing::Each(testing::AnyOf("2x9 9", "6x3x2 6")));
  std::filesystem::remove_all(study_folder());
  complete(
      "--shape 6,5 --model uniform,dirichlet,planted --precision 2 --boxes 1,2 --box-shape 2x3 --dropout "
      "0.1");
  std::vector<std::string> options;
  for (const Row& row : rows()) options.push_back(row.options());
  EXPECT_THAT(options, ElementsAre("precision 2", "boxes 1 box-shape 2,3 dropout 0.1",
                                   "boxes 2 box-shape 2,3 dropout 0.1", ""));
}

TEST_F(Studies, StillReadAnInputWithAShape) {
  write("bare.tns", "1 1 1\n2 2 1\n");
  complete("--input bare.tns --shape 3,4");
  EXPECT_THAT(cells({"model", "shape"}), ElementsAre("file 3x4"));
}

TEST_F(Studies, FitTheKnownLaws) {
  complete("--model contranominal --side 4:7");
  EXPECT_EQ(output_of("head -3 out/fits.csv | cut -d, -f4,5,9,10"),
            "quantity,law,formula,also_fits\nintroducers,power,6*s^1,\nconcepts,exponential,1*3^s,\n");
  EXPECT_THAT(read("out/fits.csv"), testing::AllOf(HasSubstr("seconds"), Not(HasSubstr("memory"))));
  EXPECT_THAT(read("out/summary.md"), HasSubstr("| contranominal | 7x7x7 | 0.98 | 1 | 42 | 2187 | 42 |"));
  for (const Row& row : rows()) EXPECT_GT(row.number("cpu_seconds") * row.number("peak_memory_bytes"), 0);
}

TEST_F(Studies, KeepASeriesWholeThatASpreadsheetHasPadded) {
  complete("--side 4 --density 0.1");
  ASSERT_EQ(output_of("sed -i 's/,0.1,/,0.10,/' out/runs.csv"), "");
  complete("--side 4 --density 0.1 --seeds 2");
  EXPECT_EQ(output_of("wc -l <out/summary.csv"), "2\n");
}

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

TEST_F(Studies, ResumeAfterAKillInTheMiddleOfALine) {
  complete("--side 5 --seeds 1:3");
  const std::string whole = read("out/runs.csv");
  write("out/runs.csv", whole.substr(0, whole.size() - 9));
  EXPECT_THAT(study("--side 5 --seeds 1:4").err, HasSubstr("which had 2 of them"));
  EXPECT_THAT(cells({"seed", "status"}), ElementsAre("1 complete", "2 complete", "3 complete", "4 complete"));
  EXPECT_TRUE(read("out/runs.csv").starts_with(whole.substr(0, whole.rfind("uniform,,"))));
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

TEST_F(Studies, RefuseBadUsageBeforeMakingAFolder) {
  for (const auto& [arguments, message] : {
           std::pair("", "--side"),
           {"--side 4 --arity 1", "--arity is from 2"},
           {"--side 4,100000", "uniform of shape 100000,100000,100000"},
           {"--side 4 --density 0.5,2", "from 0 to 1"},
           {"--side 4 --seeds 5:1", "rising ranges"},
           {"--side 1:400 --seeds 1:400", "over 100000"},
           {"--side 4 --density 0.1:0.9:0", "rising ranges"},
           {"--side 4 --density 0:1:1e-9", "over 100000"},
           {"--side 0:8:x2", "rising ranges"},
           {"--shape 4x4,5xx", "whole numbers"},
           {"--shape 4x5 --model latin", "equal sides"},
           {"--shape 4x5 --arity 2", "--side"},
           {"--side 4 --boxes 2", "belong to the model planted"},
           {"--side 4 --shard 3/2", "K/N"},
           {"--side 4 --model shuffle", "--input"},
           {"--input cube.csv missing.csv", "missing.csv"},
           {"--input cube.csv --density 0.5", "--side"},
           {"--plots-only", "has no runs.csv"},
       }) {
    const Finished finished = study(arguments);
    EXPECT_EQ(finished.status, 2) << arguments;
    EXPECT_THAT(finished.err, HasSubstr(message));
  }
  EXPECT_FALSE(std::filesystem::exists(study_folder()));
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

TEST_F(Studies, WriteScriptsWithoutGnuplotAndSpareAnEditedOne) {
  EXPECT_THAT(study("--model latin --side 4").err, HasSubstr("gnuplot is missing"));
  const std::string edited = read("out/plots/gain-by-side.gp") + "# mine\n";
  write("out/plots/gain-by-side.gp", edited);
  EXPECT_THAT(study("--model latin --side 5").err, HasSubstr("gain-by-side.gp has been edited"));
  EXPECT_EQ(read("out/plots/gain-by-side.gp"), edited);
  EXPECT_THAT(read("out/plots/gain-by-side.dat"), HasSubstr("4 1 1 1 0 0\n5 1.13228 "));
}

TEST_F(Studies, DrawEveryPlotWithoutAComplaint) {
  if (run("command -v gnuplot").status != 0) GTEST_SKIP() << "gnuplot is not installed";
  write("it's `a` <&>_é.tns", "# shape 2 2\n");
  const Finished finished =
      run("LC_ALL=C polyad study -qo out --model uniform,shuffle --arity 2,3 --side 1,4 --density 0,0.5,1 "
          "--seeds 1:2 "
          "--algorithm fast,paper --threads 1,2 --input it* cube.csv");
  EXPECT_EQ(finished.status, 0);
  EXPECT_THAT(finished.err, Not(HasSubstr("gnuplot")));
  EXPECT_EQ(output_of("grep -l '</svg>' out/plots/*.svg | wc -l"), "25\n");
  EXPECT_EQ(output_of("grep -al '^%%EOF' out/plots/*.pdf | wc -l"), "25\n");
  // Some viewers refuse a shape of no size.
  EXPECT_THAT(read("out/plots/bound-on-slices.svg"), Not(HasSubstr("scale(0.00)")));
  EXPECT_THAT(read("out/plots/bound-on-slices.svg"), testing::ContainsRegex(">0.5 #[12]<"));
  EXPECT_THAT(read("out/plots/gain-by-input.svg"), HasSubstr("it's `a` &lt;&amp;>_é.tns"));
}

TEST_F(Studies, ShowAnyInputNameAsItIs) {
  if (run("command -v gnuplot").status != 0) GTEST_SKIP() << "gnuplot is not installed";
  const std::vector<std::string> names{"top10%.csv", "my%20data%s%n.csv", "a\\n@b^{c}.csv"};
  for (const std::string& name : names) write("in-" + name, read("cube.csv"));
  ASSERT_EQ(output_of("polyad study -qo out --timed --threads 1,2 --input in-*"), "");
  for (const char* const plot : {"gain-by-input", "bound-on-slices", "time-per-concept", "speed-up"}) {
    for (const std::string& name : names)
      EXPECT_THAT(read(std::string("out/plots/") + plot + ".svg"), HasSubstr(name)) << plot;
  }
}

TEST_F(Studies, MarkALowerBoundInThePlot) {
  if (run("command -v gnuplot").status != 0) GTEST_SKIP() << "gnuplot is not installed";
  const Finished finished = study_until_only_concepts_are_cut(
      "polyad study -qo out --model contranominal --arity 2 --side 3,80 --time-limit $limit");
  EXPECT_THAT(finished.err, Not(HasSubstr("gnuplot")));
  EXPECT_THAT(read("out/plots/gain-by-side.svg"), HasSubstr("lower bound"));
}

}  // namespace
}  // namespace polyad::tests
