#include "support/tall_table.hpp"

#include <algorithm>

#include <gtest/gtest.h>

#include "tests/support/definitions.hpp"

namespace polyad::tests {
namespace {

// The heights give it two and three levels, with a last block that is full and one that is not.
TEST(TallTable, FindsWhatAScanOfTheRowsFinds) {
  Random random(1);
  for (const Id height : {65, 4096, 4097, 9000}) {
    std::vector<Word> rows(height);
    std::ranges::generate(rows, std::ref(random));
    const auto has = [&](Id row, std::size_t column) {
      return (rows[row] & bit(column)) != 0 && row % 7 != column / 64;
    };
    const auto rows_of = [&](std::size_t column, FunctionRef<void(Id)> visit) {
      for (Id row = 0; row < height; ++row) {
        if (has(row, column)) visit(row);
      }
    };
    const TallTable table(height, 80, rows_of, {});
    for (int round = 0; round < 50; ++round) {
      std::vector<std::size_t> columns(between(random, 1, 12));
      std::ranges::generate(columns, [&] { return random() % 80; });
      Ids expected;
      for (Id row = 0; row < height; ++row) {
        if (std::ranges::all_of(columns, [&](std::size_t column) { return has(row, column); }))
          expected.push_back(row);
      }
      Ids found;
      std::uint64_t reads = 0;
      table.find(columns, found, reads);
      ASSERT_EQ(found, expected);
      ASSERT_FALSE(table.has_more_than(expected.size(), columns, reads));
      ASSERT_TRUE(expected.empty() || table.has_more_than(expected.size() - 1, columns, reads));
    }
  }
}

}  // namespace
}  // namespace polyad::tests
