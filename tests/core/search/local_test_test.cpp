#include "search/local_test.hpp"

#include <algorithm>

#include <gtest/gtest.h>

#include "tests/support/definitions.hpp"

namespace polyad::tests {
namespace {

TEST(LocalTest, FindsJustTheElementsThatAConceptIntroduces) {
  Random random(1);
  for (int round = 0; round < 100; ++round) {
    const Context context = tiny_context(random);
    const Index index(context, {}, {});
    LocalTest test(index);
    for (const Concept& found : concepts_by_definition(context)) {
      if (std::ranges::any_of(found.components, &Ids::empty)) continue;
      const std::vector<std::span<const Id>> box(found.components.begin(), found.components.end());
      ASSERT_TRUE(test.is_concept(box));
      for (std::size_t j = 0; j < context.arity(); ++j) {
        for (const Id x : box[j])
          ASSERT_EQ(test.is_slice_concept(box, {j, x}), std::ranges::binary_search(found.introduces[j], x));
      }
    }
  }
}

}  // namespace
}  // namespace polyad::tests
