#include "context/label_table.hpp"

#include <algorithm>
#include <array>
#include <map>

#include <gmock/gmock.h>

#include "generate/random.hpp"
#include "support/text.hpp"

namespace polyad::tests {
namespace {

TEST(LabelTable, NumbersLabelsOfEveryLengthAsTheyFirstAppear) {
  generate::Random random(1);
  std::vector<std::string> cells(30'000);
  std::map<std::string, Id> numbers;
  Ids expected;
  for (std::string& cell : cells) {
    // The labels differ in one byte, which may lie anywhere, or in their length alone.
    cell.assign(random.below(40), '\0');
    if (!cell.empty()) cell[random.below(cell.size())] = static_cast<char>(random.below(8) * 36);
    expected.push_back(numbers.emplace(cell, numbers.size()).first->second);
  }
  LabelTable table;
  EXPECT_TRUE(table.intern_all(cells) == expected);
  for (const auto& [label, id] : numbers) {
    ASSERT_EQ(table.find(label), id);
    ASSERT_EQ(table.intern(label), id);
    ASSERT_EQ(table.labels()[id], label);
  }
  EXPECT_EQ(table.find("absent"), std::nullopt);
}

TEST(LabelTable, FindsTheCellsOfOneColumn) {
  LabelTable table(2);
  table.intern("a");
  table.intern("b");
  const std::vector<std::string_view> rows{"b", "a", "new", "a", "a"};
  EXPECT_THAT(table.find_all(rows, 2), testing::ElementsAre(1, table.size(), 0));
}

TEST(LabelTable, MakesADimensionInNaturalOrderAndMergesEqualTexts) {
  LabelTable table;
  table.intern_all(std::vector<std::string>{"u10", "ue\u0301", "u9", "u\u00e9", "u100"});
  Ids ranks;
  const Dimension dimension = std::move(table).into_dimension("user", ranks, {});
  EXPECT_THAT(dimension.labels(), testing::ElementsAre("u9", "u10", "u100", "u\u00e9"));
  EXPECT_THAT(ranks, testing::ElementsAre(1, 3, 0, 3, 2));
}

TEST(LabelTable, OrdersLabelsWithLongAndNestedStartsInCommon) {
  generate::Random random(2);
  const std::array<std::string, 6> pieces{"https://example.org/", "0", "7", "123456789",
                                          "/a/long/part/",        "b"};
  LabelTable table;
  for (int k = 0; k < 20'000; ++k) {
    std::string label;
    for (std::uint64_t left = random.below(12); left > 0; --left)
      label += pieces.at(random.below(1 + (label.size() / 10)) % 6);
    table.intern(label);
  }
  std::vector<std::string> expected(table.labels().begin(), table.labels().end());
  std::ranges::sort(expected, naturally_before);
  ASSERT_GT(expected.size(), 2048);
  Ids ranks;
  const Dimension dimension = std::move(table).into_dimension("page", ranks, ForEach(Call({.threads = 4})));
  EXPECT_TRUE(std::ranges::equal(dimension.labels(), expected));
}

}  // namespace
}  // namespace polyad::tests
