#include <gmock/gmock.h>

#include "tests/support/contexts.hpp"

namespace polyad::tests {
namespace {

using testing::ElementsAre;

TEST(PreparedContext, DerivesInAFlattenedContextAndUnderConditions) {
  const Context context = paper_context();
  const PreparedContext by_row(context, {.objects = 1});
  const Attribute alpha_b = by_row.attribute_of(Ids{0, 1});
  EXPECT_THAT(by_row.elements_of(alpha_b), ElementsAre(0, 1));
  EXPECT_THAT(by_row.extent(Attributes{alpha_b}), ElementsAre(0));
  EXPECT_THAT(by_row.closure(Attributes{alpha_b}), ElementsAre(0, 1, 3));
  EXPECT_THAT(by_row.intent(Ids{2, 0}), ElementsAre(0, 3));
  EXPECT_EQ(by_row.support({}), 3);
  EXPECT_EQ(by_row.closure(Attributes{by_row.attribute_of(Ids{0, 2})}).size(), 6);

  const PreparedContext in_both_layers(context, {.objects = 1, .given = {{0, 0}, {0, 1}, {0, 1}}});
  EXPECT_THAT(in_both_layers.extent(Attributes{0}), ElementsAre(0, 2));
  EXPECT_EQ(in_both_layers.support(Attributes{1}), 0);

  EXPECT_THROW(static_cast<void>(by_row.extent(Attributes{6})), InputError);
  EXPECT_THROW(static_cast<void>(by_row.intent(Ids{3})), InputError);
  EXPECT_THROW(PreparedContext(context, {.given = {{0, 0}}}), InputError);
  EXPECT_THROW(PreparedContext(context, {.given = {{1, 0}, {2, 0}}}), InputError);
}

}  // namespace
}  // namespace polyad::tests
