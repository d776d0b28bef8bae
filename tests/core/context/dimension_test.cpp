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

TEST(Dimension, HasCopiesThatOutliveIt) {
  auto original = std::make_unique<Dimension>("tag", std::vector<std::string>{"a", "b"});
  Dimension copy = *original;
  copy.rename("word");
  EXPECT_EQ(original->name(), "tag");
  original.reset();
  EXPECT_THAT(copy.labels(), testing::ElementsAre("a", "b"));
  EXPECT_EQ(copy.find("b"), 1);
}

TEST(Dimension, MayBeEmpty) { EXPECT_EQ(Dimension("tag", {}).find("1"), std::nullopt); }

}  // namespace
}  // namespace polyad::tests
