#include "study/worst/symmetry.hpp"

#include <numeric>

#include <gmock/gmock.h>

namespace polyad::tests {
namespace {

TEST(Orbits, HoldEachCellOnce) {
  generate::Random random(3);
  std::vector<std::uint32_t> cells(std::size_t{4} * 6 * 4);
  std::iota(cells.begin(), cells.end(), 0);
  for (int round = 0; round < 50; ++round) {
    std::vector<std::uint32_t> held;
    for (const auto& orbit : study::random_orbits({4, 6, 4}, random))
      held.insert(held.end(), orbit.begin(), orbit.end());
    std::ranges::sort(held);
    EXPECT_EQ(held, cells);
  }
}

}  // namespace
}  // namespace polyad::tests
