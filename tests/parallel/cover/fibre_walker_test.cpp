#include "cover/fibre_walker.hpp"

#include "tests/parallel/cover/checks.hpp"

namespace polyad::tests {
namespace {

TEST(FibreWalker, ListsAndClosesBoxesOnBitsetsAndOnLists) {
  for (std::uint64_t seed = 0; seed < 84; ++seed) {
    SCOPED_TRACE(seed);
    const WalkedContext walked(small_context(seed), seed < 42);
    const FibreWalker& walker = walked.walker;
    const Concepts concepts = concepts_of(walked.context);
    for (const Concept& found : concepts) {
      const Sides& box = found.components;
      const TupleId anchor = walker.anchor_of(box);
      TupleIds tuples;
      walker.list_tuples(box, anchor, tuples, seed % box.size());
      EXPECT_THAT(tuples, testing::UnorderedElementsAreArray(tuples_in(walked.context, box)));
      EXPECT_EQ(walker.span_of(tuples), box);
      for (std::size_t j = 0; j < box.size(); ++j) {
        Sides shrunk = box;
        shrunk[j].resize(1);
        walker.extend(shrunk, anchor, j);
        EXPECT_EQ(shrunk, box);
      }
      Sides point = walker.span_of({&anchor, 1});
      walker.close(point, anchor);
      EXPECT_TRUE(has_concept(concepts, point));
    }
  }
}

TEST(FibreWalker, KnowsABoxWithShortOrLongSides) {
  for (const bool has_bitsets : {false, true}) {
    const WalkedContext walked(staircase(200), has_bitsets);
    for (const Id columns : {3U, 100U}) {
      Sides sides{{columns - 1, 150}, Ids(columns)};
      std::iota(sides[1].begin(), sides[1].end(), 0);
      const TupleId anchor = walked.walker.anchor_of(sides);
      EXPECT_TRUE(walked.walker.is_box(sides, anchor));
      sides[1].push_back(columns);
      EXPECT_FALSE(walked.walker.is_box(sides, anchor));
    }
  }
}

}  // namespace
}  // namespace polyad::tests
