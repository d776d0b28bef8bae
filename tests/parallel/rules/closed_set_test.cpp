#include "rules/closed_set.hpp"

#include <numeric>

#include <gtest/gtest.h>

namespace polyad::tests {
namespace {

TEST(ClosedSet, ReadsASharedClosureOnceInEachAddition) {
  constexpr Rank copies = 1000;
  SharedClosure closure{Ranks(copies)};
  std::iota(closure.ranks.begin(), closure.ranks.end(), 0);
  ClosedSet set(copies, {});
  for (const Rank rank : closure.ranks) {
    ASSERT_EQ(set.add({&rank, 1}, 0, false), ClosedSet::canonical);
    set.learn(closure, rank);
    set.shrink_to(0);
  }
  set.take_steps();
  for (const Rank rank : {7U, 8U}) {
    EXPECT_EQ(set.add({&rank, 1}, rank, false), 0);
    set.shrink_to(0);
    EXPECT_EQ(set.add({&rank, 1}, 0, false), ClosedSet::canonical);
    EXPECT_EQ(set.members().size(), copies);
    EXPECT_LT(set.take_steps(), 3 * copies);
    set.shrink_to(0);
  }
}

}  // namespace
}  // namespace polyad::tests
