#include <nlohmann/json.hpp>

#include "tests/tools/cli/command_test.hpp"

namespace polyad::tests {
namespace {

class StatsOption : public CommandTest {};

TEST_F(StatsOption, KeepsItsStoredFields) {
  const auto now =
      nlohmann::json::parse(output_of("polyad introducers cube.csv -o /dev/null --stats -")).flatten();
  const auto stored = nlohmann::json::parse(read("cube-stats.json")).flatten();
  for (const auto& [field, value] : stored.items()) EXPECT_EQ(now.at(field).type(), value.type()) << field;
}

TEST_F(StatsOption, StatsDescribeTheRun) {
  const auto stats_of = [&](const std::string& command) {
    return nlohmann::json::parse(output_of(command + " -o /dev/null --stats s.json && cat s.json"));
  };
  const nlohmann::json fast = stats_of("POLYAD_KERNEL=portable polyad introducers cube.csv --threads 5");
  EXPECT_EQ(fast["complete"], true);
  EXPECT_EQ(fast["results"], 7);
  EXPECT_EQ(fast["slices"], 8);
  EXPECT_EQ(fast["threads"], 5);
  EXPECT_EQ(fast["kernel"], "portable");

  const nlohmann::json paper = stats_of("polyad introducers cube.csv --algorithm paper");
  EXPECT_EQ(paper["digest"], fast["digest"]);
  EXPECT_EQ(paper["slice_concepts"], fast["slice_concepts"]);
  EXPECT_TRUE(stats_of("polyad concepts cube.csv --count")["digest"].is_null());
}

TEST_F(StatsOption, CountingStoresNoUnusedElement) {
  write("f.tns", "50000000 50000000 1\n");
  const nlohmann::json stats =
      nlohmann::json::parse(output_of("polyad introducers f.tns --count -o /dev/null --stats - --threads 1"));
  EXPECT_EQ(stats["results"], 3);
  EXPECT_LT(stats["peak_memory_bytes"], 4 * 50'000'000);
}

TEST_F(StatsOption, CountersForATsvHaveTabs) {
  EXPECT_EQ(output_of("polyad introducers cube.csv --count --per-slice slices.tsv >/dev/null && cut -f3 "
                      "slices.tsv | head -n 2"),
            "tuples\n3\n");
}

}  // namespace
}  // namespace polyad::tests
