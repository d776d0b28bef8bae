#include "context/tuple_order.hpp"

#include <gmock/gmock.h>

#include "tests/support/models.hpp"

namespace polyad::tests {
namespace {

TEST(TupleOrder, IsThatOfAStableSortForAnySideAndAnyThreads) {
  for (const std::size_t side : {1, 2, 32'768, 32'769, 100'000'000}) {
    const Context context = generate::scattered({300, side, 300}, 30'000, 2, 1);
    TupleOrder given(context.tuple_count());
    std::iota(given.rbegin(), given.rend(), 0);
    TupleOrder expected(given.begin() + 5, given.end());
    std::ranges::stable_sort(expected, {}, [&](TupleId t) { return context.tuple(t)[1]; });
    for (const std::size_t threads : {1, 4})
      EXPECT_TRUE(sorted_by(context, 1, TupleSpan(given).part(5, given.size()),
                            ForEach(Call({.threads = threads}))) == expected)
          << side;
  }
}

TEST(TupleOrder, FindsEachTupleAndNoOtherCell) {
  const Context context = generate::uniform({5, 4, 6}, 0.5, 1);
  TupleId next = 0;
  generate::for_each_cell(context.shape(), [&](std::span<const Id> cell) {
    const bool is_tuple = next < context.tuple_count() && std::ranges::equal(context.tuple(next), cell);
    EXPECT_EQ(find_tuple(context, cell), is_tuple ? std::optional(next++) : std::nullopt);
  });
  EXPECT_EQ(next, context.tuple_count());
}

}  // namespace
}  // namespace polyad::tests
