#include <gmock/gmock.h>

#include <polyad/context.hpp>
#include <polyad/error.hpp>

namespace polyad::tests {
namespace {

TEST(Dimension, StoresNoLabelsIfItIsNumbered) {
  Dimension dimension = Dimension::numbered("row", 3, 0);
  dimension.rename("day");
  EXPECT_EQ(dimension.name(), "day");
  EXPECT_TRUE(dimension.is_numbered());
  EXPECT_EQ(dimension.label(2), "2");
  EXPECT_FALSE(Dimension("day", {"0"}).is_numbered());
}

TEST(Dimension, HasDistinctLabelsAndFindsEach) {
  EXPECT_THAT([] { return Dimension("tag", {"a", "b", "a"}); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("'a' twice")));
  std::vector<std::string> labels{"", "caf\u00e9"};
  while (labels.size() < 100'000) labels.push_back(std::to_string(labels.size()));
  const Dimension dimension("tag", labels);
  for (Id id = 0; id < labels.size(); ++id) ASSERT_EQ(dimension.find(labels[id]), id);
  EXPECT_EQ(dimension.find("cafe\u0301"), 1);
  EXPECT_EQ(dimension.find("1"), std::nullopt);
}

TEST(Dimension, KeepsNumberedLabelsAsText) {
  const Dimension dimension = Dimension::numbered("row", 9);
  EXPECT_EQ(dimension.label(6), "7");
  EXPECT_EQ(dimension.find("7"), 6);
  for (const char* const label : {"007", "0", "10", ""})
    EXPECT_EQ(dimension.find(label), std::nullopt) << label;
}

}  // namespace
}  // namespace polyad::tests
