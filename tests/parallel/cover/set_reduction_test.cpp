#include "cover/set_reduction.hpp"

#include "tests/parallel/cover/checks.hpp"

namespace polyad::tests {
namespace {

TEST(SetReduction, KeepsTheSizeOfTheLeastCover) {
  Random random(1);
  std::size_t components = 0;
  for (int round = 0; round < 300; ++round) {
    const SetSystem system = small_system(random);
    const ReducedSystem reduced = reduce_system(system, {}, ample_work);
    std::size_t size = reduced.forced.size();
    Ids all = reduced.forced;
    for (const SetSystem& component : reduced.components) {
      size += best_of_all_choices(component).sets;
      all.insert(all.end(), component.origins.begin(), component.origins.end());
    }
    components += reduced.components.size();
    EXPECT_EQ(size, best_of_all_choices(system).sets) << round;
    EXPECT_EQ(system.score_of(all).uncovered, 0) << round;
  }
  EXPECT_GT(components, 10);
}

TEST(SetReduction, SplitsWhatIsLeftIntoComponents) {
  // Two triangles, a set within a side of the first, and the only set of the last row.
  const SetSystem system{Weights(7, 1), {{0, 1}, {1, 2}, {0, 2}, {3, 4}, {4, 5}, {3, 5}, {0}, {6}}};
  const ReducedSystem reduced = reduce_system(system, {}, ample_work);
  EXPECT_EQ(reduced.forced, Ids{7});
  ASSERT_EQ(reduced.components.size(), 2);
  EXPECT_EQ(reduced.components[0].origins, (Ids{0, 1, 2}));
  EXPECT_EQ(reduced.components[1].origins, (Ids{3, 4, 5}));
}

}  // namespace
}  // namespace polyad::tests
