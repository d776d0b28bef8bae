#include "paper/relation.hpp"

#include <gmock/gmock.h>

#include "paper/algorithms.hpp"
#include "tests/support/contexts.hpp"

namespace polyad::tests {
namespace {

TEST(Relation, HasTheSlicesOfThePapersExample) {
  const paper::Relation alpha = paper::Relation(paper_context()).slice(0, 0);
  ASSERT_EQ(alpha.arity(), 2);
  const RunControl never_stops{Call()};
  paper::Work work{never_stops};
  std::vector<std::vector<Ids>> found;
  for (const paper::Box& box : paper::concepts(alpha, work))
    found.push_back({paper::elements_of(box[0]), paper::elements_of(box[1])});

  // The rows are 1, 2 and 3, and the columns a, b and c.
  using Sides = std::vector<Ids>;
  EXPECT_THAT(found, testing::UnorderedElementsAre(Sides{{0}, {0, 1}}, Sides{{0, 2}, {0}},
                                                   Sides{{}, {0, 1, 2}}, Sides{{0, 1, 2}, {}}));
}

TEST(Relation, TellsWhichElementsFitABox) {
  const paper::Relation context(paper_context());
  // This is {α} × {1, 3} × {a}, which β fits, and neither the row 2 nor the column b.
  const paper::Box box{paper::Set(2, 0b01), paper::Set(3, 0b101), paper::Set(3, 0b001)};
  EXPECT_TRUE(context.fits(box, 0, 1));
  EXPECT_FALSE(context.fits(box, 1, 1));
  EXPECT_FALSE(context.fits(box, 2, 1));
}

}  // namespace
}  // namespace polyad::tests
