#include <nlohmann/json.hpp>

#include "tests/tools/cli/command_test.hpp"

namespace polyad::tests {
namespace {

class InfoCommand : public CommandTest {};

TEST_F(InfoCommand, KeepsItsStoredFields) {
  const auto now = nlohmann::json::parse(output_of("polyad info cube.csv --format json")).flatten();
  const auto stored = nlohmann::json::parse(read("cube-info.json")).flatten();
  for (const auto& [field, value] : stored.items()) EXPECT_EQ(now.at(field).type(), value.type()) << field;
}

TEST_F(InfoCommand, DescribesTheContext) {
  const nlohmann::json info =
      nlohmann::json::parse(output_of("cat cube.csv cube.csv | polyad info - --format json --header"));
  EXPECT_EQ(info["format"], "tuples");
  EXPECT_EQ(info["shape"], nlohmann::json({2, 3, 3}));
  EXPECT_EQ(info["tuples"], 7);
  EXPECT_EQ(info["repeats"], 7);
}

}  // namespace
}  // namespace polyad::tests
