#include <algorithm>
#include <future>
#include <set>

#include <gmock/gmock.h>

#include "tests/support/contexts.hpp"
#include "tests/support/sandbox.hpp"

namespace polyad::tests {
namespace {

TEST(Query, FindsNamesAndSaysWhatItChooses) {
  const Context context = paper_context();
  EXPECT_EQ(dimension_named(context, "ROW"), 1);
  EXPECT_EQ(element_named(context, "column", "c"), (Element{2, 2}));
  EXPECT_EQ(element_named(context, "1=β"), (Element{0, 1}));
  EXPECT_THAT([&] { element_named(context, "column=C"); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("as in 'c'")));
  EXPECT_THAT([&] { dimension_named(context, "day"); },
              testing::ThrowsMessage<InputError>(testing::HasSubstr("'layer'")));

  const Query query{.dimensions = {0}, .elements = {{2, 1}}};
  EXPECT_TRUE(Query().chooses({1, 0}) && query.chooses({0, 1}) && query.chooses({2, 1}));
  EXPECT_FALSE(query.chooses({2, 0}));
}

}  // namespace
}  // namespace polyad::tests
