#include "context/selection.hpp"

#include <gmock/gmock.h>

#include "generate/models.hpp"
#include "tests/support/definitions.hpp"

namespace polyad::tests {
namespace {

TEST(Selection, ChoosesAndCountsTheElementsOfItsQuery) {
  Random random(1);
  for (int round = 0; round < 500; ++round) {
    const Context context = tiny_context(random);
    const Query query = any_selection(context, random);
    const Selection selection(context, query);
    std::size_t total = 0;
    for (std::size_t j = 0; j < context.arity(); ++j) {
      std::size_t chosen = 0;
      for (Id id = 0; id < context.dimension(j).size(); ++id) {
        ASSERT_EQ(selection.chooses({j, id}), query.chooses({j, id})) << round;
        chosen += query.chooses({j, id}) ? 1 : 0;
      }
      ASSERT_EQ(selection.chosen_elements(j), chosen) << round;
      ASSERT_EQ(has(selection.chosen_dimensions(), j), chosen > 0) << round;
      total += chosen;
    }
    ASSERT_EQ(selection.chosen_elements(), total) << round;
  }
}

TEST(Selection, ListsEachElementOnceAndInOrder) {
  const Selection selection(generate::numbered({4, 4}, {}), {.elements = {{1, 3}, {1, 0}, {1, 3}}});
  EXPECT_THAT(selection.listed(1), testing::ElementsAre(0, 3));
  EXPECT_EQ(selection.whole_dimensions(), 0);
}

TEST(Selection, RefusesAQueryThatDoesNotFit) {
  const Context context = generate::numbered({4, 4}, {});
  for (const Query& query : std::vector<Query>{{.dimensions = {2}},
                                               {.elements = {{0, 4}}},
                                               {.target = Target::concepts, .dimensions = {0}},
                                               {.shard = {2, 2}},
                                               {.shard = {0, max_shards + 1}},
                                               {.top = 1, .shard = {0, 2}}})
    EXPECT_THROW(Selection(context, query), InputError);
}

}  // namespace
}  // namespace polyad::tests
