#include "support/superset_index.hpp"

#include <algorithm>

#include <gtest/gtest.h>

#include "tests/support/definitions.hpp"

namespace polyad::tests {
namespace {

/// Sets of up to 12 elements, some of them equal, sorted by size. The elements lie `spacing` apart.
std::vector<Ids> random_family(std::size_t count, Id spacing, Random& random) {
  std::vector<Ids> sets(count);
  for (Ids& set : sets) {
    for (const Id element : Ones(random() % 4096)) set.push_back(element * spacing);
  }
  std::ranges::stable_sort(sets, {}, &Ids::size);
  return sets;
}

// The larger family goes into a tall table, and the wider spacing leaves most elements unused.
TEST(SupersetIndex, FindsTheStrictSupersetsWithAndWithoutKeys) {
  Random random(1);
  for (const auto& [count, spacing] :
       {std::pair<Id, Id>{200, 1}, {200, 100'000}, {3000, 1}, {3000, 100'000}}) {
    const std::vector<Ids> sets = random_family(count, spacing, random);
    const SupersetIndex index({sets.begin(), sets.end()}, SupersetIndex::Lookups::without_keys, {});
    SparseBits supersets;
    const auto found = [&] {
      Ids members;
      for_each_member(supersets, [&](Id member) { members.push_back(member); });
      return members;
    };
    for (Id set = 0; set < count; set += count / 100) {
      Ids expected;
      for (Id other = 0; other < count; ++other) {
        if (sets[other] != sets[set] && std::ranges::includes(sets[other], sets[set]))
          expected.push_back(other);
      }
      index.find_supersets(set, supersets);
      ASSERT_EQ(found(), expected);
      const Ids key = index.find_key(set, supersets);
      ASSERT_EQ(found(), expected);
      index.find_supersets(set, key, supersets);
      ASSERT_EQ(found(), expected);
    }
  }
}

}  // namespace
}  // namespace polyad::tests
