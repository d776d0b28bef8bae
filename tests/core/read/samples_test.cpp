// Each file in three folders of samples has one quirk, and is named for it.
#include <fstream>
#include <map>

#include "tests/support/reading.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

void expect_each_to_read_as(std::string_view folder, const Strings& tuples, const Ids& shape) {
  std::size_t files = 0;
  for (const auto& entry : std::filesystem::directory_iterator(sample(folder))) {
    const std::string name = entry.path().filename();
    SCOPED_TRACE(name);
    const Reading reading = read_context(entry.path());
    EXPECT_THAT(tuples_of(reading), testing::UnorderedElementsAreArray(tuples));
    EXPECT_EQ(shape_of(reading), shape);
    EXPECT_THAT(reading.warnings, testing::IsEmpty());
    ++files;
  }
  EXPECT_GT(files, 0);
}

TEST(Samples, EveryCrossTableIsTheSame) {
  expect_each_to_read_as(
      "pairs", {"duck/flies", "duck/swims", "duck/has legs", "émeu/has legs", "trout/swims"}, {4, 3});
}

TEST(Samples, EveryListIsTheSame) {
  expect_each_to_read_as(
      "triples",
      {"Zoë/code/read", "Zoë/code/write", "Zoë/wiki/read", "Zoë/wiki/write", "ann/code/read",
       "ann/code/write", "ann/wiki/read", "ann/wiki/write", "bob/code/read", "bob/wiki/read"},
      {3, 2, 2});
}

TEST(Samples, EachGuessIsToldWithItsOption) {
  EXPECT_THAT(read_context(sample("triples/utf-16.txt")).guesses,
              ElementsAre("tuples (`format`)", "split at tabs (`delimiter`)",
                          "with a header (override with `header=false`)"));
  EXPECT_THAT(read_context(sample("pairs/title.csv")).guesses,
              testing::Contains("below 2 title lines (`skip_lines`)"));
}

TEST(Samples, EveryFaultIsNamedWithItsLine) {
  const std::map<std::string, std::pair<std::string, std::string>> faults{
      {"counts-in-a-table.csv", {":6", "cell 3 is '2'"}},
      {"cut.cex", {":6", "cut short"}},
      {"cut.csv.gz", {"", "cut short"}},
      {"cut.csv.zst", {"", "cut short"}},
      {"damaged.csv.gz", {"", "incorrect data check"}},
      {"first-row-incomplete.csv", {":1", "`skip_incomplete=true`"}},
      {"later-version.json", {":1", "upgrade"}},
      {"missing-name.slf", {":9", "[Attributes]"}},
      {"mixed-encodings.csv", {":12", R"('Ren\xe9')"}},
      {"odd-mark.rcft", {":5", "'1'"}},
      {"open-literal.nt", {":1", "an object"}},
      {"other.xml", {":2", "'graphml'"}},
      {"quads.nt", {":2", "the final dot"}},
      {"ragged.dat", {":2", "fimi"}},
      {"short-relations.json", {":1", "2 objects"}},
      {"short-row.slf", {":16", "3 cells"}},
      {"short-tuple.json", {":1", "tuples[0] has 1 label"}},
      {"spreadsheet.csv", {"", "save its table as CSV"}},
      {"statements.txt", {"", "is SQL"}},
      {"table-row-too-long.csv", {":4", "has no name"}},
      {"table-row-with-no-name.csv", {":4", "has no name"}},
      {"trailing-comma.json", {":3", "not valid JSON"}},
      {"two-contexts.rcft", {"", "`context`: 'zoo', 'farm'"}},
      {"undeclared-label.json", {":3", "tuples[1][1] is 'sings'"}},
      {"unknown-attribute.cex", {":9", "'8'"}},
      {"unknown-encoding.csv", {":2", "`encoding=windows-1252`"}},
      {"web-page.csv", {"", "web page"}},
  };
  for (const auto& [name, fault] : faults) {
    std::ifstream file(sample("refused") / name, std::ios::binary);
    const std::string bytes(std::istreambuf_iterator<char>(file), {});
    EXPECT_THAT(refusal(bytes, name), names(name + fault.first, fault.second));
  }
}

}  // namespace
}  // namespace polyad::tests
