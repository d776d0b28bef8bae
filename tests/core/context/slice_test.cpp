#include <set>

#include <gtest/gtest.h>

#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"

namespace polyad::tests {
namespace {

TEST(Slice, HasOneConceptForEachIntroducerOfItsElement) {
  const Context context = generate::uniform({4, 5, 3, 4}, 0.5, 1);
  for (std::size_t j = 0; j < context.arity(); ++j) {
    std::set<std::vector<Ids>> wanted;
    for (Concept found : Miner(context).collect({.elements = {{j, 2}}}).concepts) {
      found.components.erase(found.components.begin() + static_cast<std::ptrdiff_t>(j));
      wanted.insert(found.components);
    }
    std::set<std::vector<Ids>> got;
    for (const Concept& found : result_of(slice_of(context, {j, 2}), {Target::concepts}).concepts)
      got.insert(found.components);
    EXPECT_EQ(got, wanted);
  }
  EXPECT_THROW(slice_of(context, {0, 4}), InputError);
  EXPECT_THROW(slice_of(context, {4, 0}), InputError);
  EXPECT_THROW(slice_of(generate::contranominal(2, 3), {0, 0}), InputError);
}

}  // namespace
}  // namespace polyad::tests
