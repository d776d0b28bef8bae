#include "support/first_equal.hpp"

#include <gtest/gtest.h>

namespace polyad::tests {
namespace {

TEST(FirstEqual, TellsItemsWithOneHashApart) {
  const Ids firsts = first_equal(
      1000, [](Id item) { return item % 2; }, [](Id a, Id b) { return a % 14 == b % 14; },
      ForEach(Call({.threads = 4})));
  for (Id item = 0; item < 1000; ++item) ASSERT_EQ(firsts[item], item % 14);
}

TEST(FirstEqual, FindsEqualListsAndEmptyOnes) {
  const std::vector<Ids> lists{{1, 2}, {}, {1}, {1, 2}, {}, {2, 1}, {1, 2}};
  EXPECT_EQ(first_equal_lists(lists.size(), [&](Id k) { return std::span(lists[k]); }, {}),
            (Ids{0, 1, 2, 0, 1, 5, 0}));
}

}  // namespace
}  // namespace polyad::tests
