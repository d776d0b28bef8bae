#include "order/inclusion.hpp"

#include <algorithm>

#include <gtest/gtest.h>

#include "tests/parallel/order/components.hpp"
#include "tests/support/definitions.hpp"
#include "tests/support/models.hpp"

namespace polyad::tests {
namespace {

TEST(Inclusion, TheCoversNearAnySetAreAmongAllCovers) {
  const Context context = generate::uniform({9, 7, 7}, 0.6, 5);
  const std::vector<Ids> sets =
      components_of(order_of(context, Miner(context).collect({Target::concepts}).concepts));
  ASSERT_EQ(sets.back().size(), 9);
  const Inclusion inclusion({sets.begin(), sets.end()}, 9, {});
  const std::vector<OrderEdge> all = inclusion.covers(ForEach());
  for (Id centre = 0; centre < sets.size(); ++centre) {
    const std::vector<OrderEdge> near = inclusion.covers_near(Ids{centre}, 1, SIZE_MAX, ForEach());
    ASSERT_TRUE(std::ranges::includes(all, near));
    const auto touches = [&](OrderEdge cover) { return cover.lower == centre || cover.upper == centre; };
    ASSERT_EQ(std::ranges::count_if(near, touches), std::ranges::count_if(all, touches));
  }
}

}  // namespace
}  // namespace polyad::tests
