#include <set>

#include <gtest/gtest.h>

#include "generate/models.hpp"
#include "tests/support/definitions.hpp"

namespace polyad::tests {
namespace {

TEST(TupleStore, SortsIdsAtTheEdgesOfItsDigits) {
  Random random(1);
  for (const std::size_t size : {1, 3, 65'536, 65'537, 100'000'000}) {
    Ids tuples(3000);
    for (Id& id : tuples) id = static_cast<Id>(random() % 12 * (size - 1) / 11);
    std::set<Ids> distinct;
    for (auto at = tuples.begin(); at != tuples.end(); at += 3) distinct.emplace(at, at + 3);

    const Context context = generate::numbered({size, size, size}, tuples);
    std::vector<Ids> held;
    held.reserve(context.tuple_count());
    for (std::size_t t = 0; t < context.tuple_count(); ++t) {
      held.emplace_back(context.tuple(t).begin(), context.tuple(t).end());
    }
    EXPECT_EQ(held, std::vector(distinct.begin(), distinct.end())) << size;
  }
}

TEST(TupleStore, SortsTuplesOfAnyShapeAndDropsTheirRepeats) {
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
