#include "study/growth/tables.hpp"

#include "tests/tools/study/fixture.hpp"
#include "tests/tools/study/growth/table.hpp"

namespace polyad::tests {
namespace {

using study::Row;
using testing::HasSubstr;
using testing::Not;

TEST(Summaries, MarkWhatIsNotExactAndKeepNamesAsText) {
  RunTable table;
  table.add({{"model", "file"},
             {"input", "a_b|50%\\<.csv"},
             {"shape", "2x2"},
             {"status", "estimated"},
             {"introducers", "16123456789"},
             {"introducers_low", "8000000000"},
             {"introducers_high", "32000000000"},
             {"concepts_status", "time-limit"},
             {"concepts", "12345678901"}});
  const std::vector<study::Row> summary = study::summary_of(table.runs());
  EXPECT_EQ(study::csv_line({"introducers", "introducers_low", "status", "concepts_status"}, summary.at(0)),
            "16123456789,8000000000,estimated,time-limit\n");
  EXPECT_EQ(
      study::as_markdown(summary),
      "| model | input | shape | runs | introducers | concepts |\n| --- | --- | --- | --: | --: | --: |\n"
      R"(| file | a\_b\|50%\\\<.csv | 2x2 | 1 | ≈ 1.61e+10 | ≥ 12345678901 |)"
      "\n");
  EXPECT_THAT(
      study::as_latex(summary),
      HasSubstr(
          R"(a\_b\textbar{}50\%\textbackslash{}\textless{}.csv & 2x2 & 1 & $\approx$~1.61e+10 & $\geq$~)"));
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

}  // namespace
}  // namespace polyad::tests
