#include "support/parallel_sort.hpp"

#include <gtest/gtest.h>

#include "generate/random.hpp"

namespace polyad::tests {
namespace {

TEST(ParallelSort, SortsValuesWithManyTies) {
  generate::Random random(1);
  RawVector<std::uint64_t> values(100'000);
  for (std::uint64_t& value : values) value = random.below(1 + random.below(50'000));
  RawVector<std::uint64_t> expected = values;
  std::ranges::sort(expected);
  parallel_sort(values, std::less(), ForEach(Call({.threads = 8})));
  EXPECT_TRUE(values == expected);
}

}  // namespace
}  // namespace polyad::tests
