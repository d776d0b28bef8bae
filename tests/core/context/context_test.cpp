#include <gtest/gtest.h>

#include <polyad/context.hpp>
#include <polyad/error.hpp>

#include "generate/models.hpp"

namespace polyad::tests {
namespace {

TEST(Context, RefusesWhatIsOutOfRange) {
  EXPECT_THROW(generate::numbered({2}, {}), InputError);
  EXPECT_THROW(generate::numbered(generate::Shape(17, 1), {}), InputError);
  EXPECT_THROW(generate::numbered({2, 2}, {0, 1, 1}), InputError);
  EXPECT_THROW(generate::numbered({2, 2}, {0, 2}), InputError);
  EXPECT_THROW(generate::numbered({2, max_elements + 1}, {}), InputError);
}

TEST(Context, FindsADimensionByNameBeforeNumber) {
  const Context context({Dimension("2", {"a"}), Dimension("tag", {"b"}), Dimension("day", {"c"})}, {0, 0, 0});
  EXPECT_EQ(context.find_dimension("2"), 0);
  EXPECT_EQ(context.find_dimension("tag"), 1);
  EXPECT_EQ(context.find_dimension("3"), 2);
  EXPECT_EQ(context.find_dimension("0"), std::nullopt);
  EXPECT_EQ(context.find_dimension("4"), std::nullopt);
}

TEST(Describe, MeasuresDensityAndSkew) {
  const Description description = describe(generate::numbered({4, 3}, {1, 0, 1, 1, 1, 2, 3, 0}));
  EXPECT_DOUBLE_EQ(description.density, 4.0 / 12);
  const Spread& rows = description.dimensions[0];
  EXPECT_EQ(rows.unused, 2);
  EXPECT_EQ(rows.busiest, 1);
  EXPECT_EQ(rows.most_tuples, 3);
  EXPECT_DOUBLE_EQ(rows.skew, 3);
}

}  // namespace
}  // namespace polyad::tests
