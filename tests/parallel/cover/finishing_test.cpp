#include "cover/finishing.hpp"

#include "tests/parallel/cover/checks.hpp"

namespace polyad::tests {
namespace {

TEST(Finishing, CompletesAnyBoxesToACoverOfConcepts) {
  for (std::uint64_t seed = 0; seed < 84; ++seed) {
    SCOPED_TRACE(seed);
    const WalkedContext walked(small_context(seed));
    const Concepts concepts = concepts_of(walked.context);
    Weights left = walked.unit_weights();
    Random random(seed);
    if (left.size() < 2) continue;
    const Goal goal = any_goal(seed / 6, left, random);
    BoxList boxes;
    if (seed % 2 == 0) boxes.add(concepts.back().components);

    const std::uint64_t uncovered = complete_with_fibres(walked.walker, goal, late_call(), boxes);
    Sides box;
    for (std::size_t k = 0; k < boxes.size(); ++k) {
      boxes.unpack(k, box);
      EXPECT_TRUE(has_concept(concepts, box));
      for (const Row t : tuples_in(walked.context, box)) left[t] = 0;
    }
    EXPECT_EQ(uncovered, total(left));
    EXPECT_LE(boxes.size(), goal.most_sets);
    EXPECT_TRUE(uncovered <= goal.spare_weight || boxes.size() == goal.most_sets);
  }
}

BoxList boxes_of(const Concepts& concepts) {
  return BoxList::made_by(concepts.size(), {},
                          [&](std::size_t k, Sides& box) { box = concepts[k].components; });
}

TEST(Finishing, PutsNextTheBoxThatAddsTheMostAndOfThoseTheFirstInAListing) {
  for (std::uint64_t seed = 0; seed < 43; ++seed) {
    SCOPED_TRACE(seed);
    const WalkedContext walked(seed < 42 ? small_context(seed) : staircase(70));
    const Concepts concepts = concepts_of(walked.context);
    UncoveredTuples uncovered(walked.walker);
    const BoxOrder order = order_by_new_tuples(boxes_of(concepts), {}, {}, 0, uncovered);

    std::vector<Rows> sets = system_of(walked.context, concepts, walked.unit_weights()).sets;
    Weights left = walked.unit_weights();
    for (std::size_t k = 0; k < order.boxes.size(); ++k) {
      const auto best = std::ranges::max_element(sets, {}, &Rows::size);
      ASSERT_EQ(order.boxes[k], best - sets.begin());
      ASSERT_EQ(order.new_tuples[k], best->size());
      for (const Row t : *best) left[t] = 0;
      for (Rows& set : sets) std::erase_if(set, [&](Row t) { return left[t] == 0; });
    }
    EXPECT_EQ(total(left), 0);
    EXPECT_EQ(uncovered.size(), 0);
  }
}

TEST(Finishing, CountsLessWhenLateButStillSaysWhatEachBoxAdds) {
  const WalkedContext walked(staircase(70));
  const Concepts concepts = concepts_of(walked.context);
  UncoveredTuples in_time(walked.walker);
  order_by_new_tuples(boxes_of(concepts), {}, {}, 0, in_time);
  UncoveredTuples late(walked.walker);
  const BoxOrder order = order_by_new_tuples(boxes_of(concepts), {}, late_call(), 0, late);
  EXPECT_LT(late.steps(), in_time.steps() / 3);

  Weights left = walked.unit_weights();
  for (std::size_t k = 0; k < order.boxes.size(); ++k) {
    std::uint64_t added = 0;
    for (const Row t : tuples_in(walked.context, concepts[order.boxes[k]].components))
      added += std::exchange(left[t], 0);
    EXPECT_EQ(order.new_tuples[k], added);
  }
  EXPECT_EQ(total(left), 0);
}

}  // namespace
}  // namespace polyad::tests
