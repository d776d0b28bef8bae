#include "tests/tools/study/fixture.hpp"

namespace polyad::tests {
namespace {

using testing::HasSubstr;
using testing::Not;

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
