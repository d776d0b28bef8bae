#include "context/labels.hpp"

#include <gmock/gmock.h>

#include "generate/models.hpp"

namespace polyad::tests {
namespace {

TEST(Labels, LookAlikeIfTheyDifferOnlyInCaseOrPadding) {
  EXPECT_THAT(find_lookalikes(Dimension("who", {"ann", "bob", "Bob", "ann "})),
              testing::Optional(testing::FieldsAre("bob", "Bob", 2)));
  EXPECT_FALSE(find_lookalikes(Dimension("who", {"Ann", "anna", "\u00e9"})));
}

TEST(Labels, CountFromANumberWhetherOrNotTheyAreStored) {
  EXPECT_TRUE(counts_from(Dimension("row", {"1", "2"}), 1));
  EXPECT_FALSE(counts_from(Dimension("row", {"1", "3"}), 1));
  EXPECT_TRUE(counts_from(Dimension::numbered("row", 5, 0), 0));
  EXPECT_FALSE(counts_from(Dimension::numbered("row", 5, 0), 1));
}

TEST(Labels, AreMostlyUnusedOnlyInAHugeNumberedDimension) {
  const Context context = generate::numbered({1000, max_elements}, {0, 0});
  EXPECT_FALSE(is_mostly_unused(context, 0));
  EXPECT_TRUE(is_mostly_unused(context, 1));
}

TEST(Labels, AreMadeDistinctWithoutTakingALaterName) {
  std::vector<std::string> given{"a", "b", "a", "a (2)", "a"};
  EXPECT_EQ(make_distinct(given), "a");
  EXPECT_THAT(given, testing::ElementsAre("a", "b", "a (3)", "a (2)", "a (4)"));
  EXPECT_EQ(make_distinct(given), std::nullopt);
}

}  // namespace
}  // namespace polyad::tests
