#include "support/for_each.hpp"

#include <atomic>
#include <set>

#include <gtest/gtest.h>

#include "generate/models.hpp"
#include "support/parallel_sort.hpp"

namespace polyad::tests {
namespace {

TEST(ForEach, DoesEachStepOnceAndThrowsTheFirstFailure) {
  const ForEach for_each{Call({.threads = 8})};
  for (int round = 0; round < 50; ++round) {
    std::atomic<std::size_t> sum = 0;
    for_each(100, [&](std::size_t k) { for_each(3, [&](std::size_t /*inner*/) { sum += k; }); });
    EXPECT_EQ(sum, 3 * 4950);
    try {
      for_each(1000, [](std::size_t k) {
        if (k >= 37) throw std::runtime_error(std::to_string(k));
      });
      ADD_FAILURE();
    } catch (const std::runtime_error& error) {
      EXPECT_STREQ(error.what(), "37");
    }
  }
}

TEST(ForEach, SortsValuesWithManyTies) {
  generate::Random random(1);
  RawVector<std::uint64_t> values(100'000);
  for (std::uint64_t& value : values) value = random.below(1 + random.below(50'000));
  RawVector<std::uint64_t> expected = values;
  std::ranges::sort(expected);
  parallel_sort(values, std::less(), ForEach(Call({.threads = 8})));
  EXPECT_TRUE(values == expected);
}

TEST(ForEach, SortsTuplesOfAnyShapeAndDropsTheirRepeats) {
  generate::Random random(2);
  for (const generate::Shape& shape : {generate::Shape{1, 1},
                                       {300, 200},
                                       {5000, 1, 70'000},
                                       {max_elements, 3, max_elements, 2},
                                       generate::Shape(max_arity, 3)}) {
    Ids ids;
    std::set<Ids> distinct;
    for (int t = 0; t < 40'000; ++t) {
      for (const std::size_t side : shape) ids.push_back(static_cast<Id>(random.below(side)));
      distinct.emplace(ids.end() - std::ssize(shape), ids.end());
    }
    const Context context = generate::numbered(shape, ids, ForEach(Call({.threads = 8})));
    ASSERT_EQ(context.tuple_count(), distinct.size());
    std::size_t t = 0;
    for (const Ids& tuple : distinct) ASSERT_TRUE(std::ranges::equal(context.tuple(t++), tuple));
  }
}

}  // namespace
}  // namespace polyad::tests
