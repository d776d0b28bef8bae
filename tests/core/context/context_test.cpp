#include <set>

#include <gtest/gtest.h>

#include <polyad/context.hpp>
#include <polyad/error.hpp>

#include "generate/models.hpp"
#include "tests/support/definitions.hpp"

namespace polyad::tests {
namespace {

TEST(Context, SortsItsTuplesAndDropsRepeats) {
  Random random(1);
  for (const std::size_t size : {1, 3, 65'536, 65'537, 100'000'000}) {
    Ids tuples(3000);
    for (Id& id : tuples) id = static_cast<Id>(random() % 12 * (size - 1) / 11);
    std::set<Ids> distinct;
    for (auto at = tuples.begin(); at != tuples.end(); at += 3) distinct.emplace(at, at + 3);

    const Context context = generate::numbered({size, size, size}, tuples);
    std::vector<Ids> held;
    held.reserve(context.tuple_count());
    for (std::size_t t = 0; t < context.tuple_count(); ++t) {
      held.emplace_back(context.tuple(t).begin(), context.tuple(t).end());
    }
    EXPECT_EQ(held, std::vector(distinct.begin(), distinct.end())) << size;
  }
}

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

TEST(Dimension, KeepsNumberedLabelsAsText) {
  const Dimension dimension = Dimension::numbered("row", 9);
  EXPECT_EQ(dimension.label(6), "7");
  EXPECT_EQ(dimension.find("7"), 6);
  for (const char* const label : {"007", "0", "10", ""})
    EXPECT_EQ(dimension.find(label), std::nullopt) << label;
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
