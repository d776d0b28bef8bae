#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

TEST(Workbooks, KeepTheirDatesWholeAndTheirNumbersWithUnits) {
  const Reading log = read_context(sample("workbook.xlsx"), {.sheet = "Log", .header = true});
  EXPECT_THAT(tuples_of(log), ElementsAre("2023-01-01/5", "2024-01-01 09:30:00/36"));
  EXPECT_THAT(log.warnings, testing::IsEmpty());
  EXPECT_THROW(read_context(sample("workbook.xlsx"), {.sheet = "Log", .delimiter = ","}), InputError);
}

TEST(Workbooks, ReadAsTheirSheetsWouldInCsv) {
  const auto file = sample("workbook.xlsx");
  const Reading zoo =
      read_context(file, {.sheet = "Zoo - all", .ignore = {"legs"}, .key = {"animal"}, .above = 0});
  EXPECT_THAT(tuples_of(zoo), ElementsAre("cat/weight", "émeu; big/weight", "mite/weight"));
  EXPECT_THAT([&] { read_context(file); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr(
                  "has 3 sheets with a table\n  to read 'Zoo - all', pass `sheet=Zoo - all`\n")));
  EXPECT_THAT(tuples_of(read_context(file, {.sheet = "rights", .header_rows = 2})),
              ElementsAre("ann/read/code", "ann/read/wiki", "ann/write/code", "bob/read/wiki"));
  EXPECT_THAT([&] { read_context(file, {.sheet = "Plants"}); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("'Rights'")));
  EXPECT_THAT(refusal("PK\x03\x04 cut", "f.xlsx"), names("f.xlsx", "no workbook"));
  EXPECT_THAT(refusal(std::string("PAR1\x15\0", 6), "f"), names("f", "Python module"));
}

}  // namespace
}  // namespace polyad::tests
