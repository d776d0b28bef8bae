#include "study/worst/annealer.hpp"

#include <gmock/gmock.h>

#include "tests/tools/study/worst/random_context.hpp"

namespace polyad::tests {
namespace {

using study::SubsetCounter;
using study::TinyContext;

TEST(Factorings, MultiplyTheConcepts) {
  generate::Random random(2);
  const generate::Shape shape{4, 7, 5};
  const auto concepts = [](const TinyContext& tiny) {
    return SubsetCounter(tiny.shape(), Objective::concepts).count(tiny);
  };
  ASSERT_EQ(study::factorings(shape).size(), 2);
  for (const auto& [left_shape, right_shape] : study::factorings(shape)) {
    const TinyContext left = random_tiny_context(left_shape, random);
    const TinyContext right = random_tiny_context(right_shape, random);
    TinyContext product(shape);
    product.add_holes(left, {0, 0, 0});
    product.add_holes(right, left_shape);
    EXPECT_EQ(concepts(product), concepts(left) * concepts(right));
  }
}

}  // namespace
}  // namespace polyad::tests
