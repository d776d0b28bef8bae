// Which contexts a study has.
#include "tests/tools/study/fixture.hpp"

namespace polyad::tests {
namespace {

using study::Row;
using testing::ElementsAre;
using testing::HasSubstr;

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

TEST_F(Studies, TakeTheShapeOfAnInputFromItsFile) {
  write("sized.tns", "# shape 3 4\n1 1 1\n2 2 1\n");
  complete("--input sized.tns");
  EXPECT_THAT(cells({"model", "shape"}), ElementsAre("file 3x4"));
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

}  // namespace
}  // namespace polyad::tests
