#include "context/equal_slices.hpp"

#include <map>

#include <gtest/gtest.h>

#include "tests/support/models.hpp"

namespace polyad::tests {
namespace {

TEST(EqualSlices, AreFoundAmongSlicesThatBeginAlike) {
  // In the first context, long slices of one size differ in their last cells alone.
  for (const Context& context :
       {generate::where({30, 60}, [](auto cell) { return cell[1] != 50 + (cell[0] % 7); }),
        generate::copies({20, 12, 9}, 5, 1), generate::uniform({40, 3}, 0.3, 2)}) {
    for (std::size_t j = 0; j < context.arity(); ++j) {
      std::vector<TupleOrder> slices(context.dimension(j).size());
      std::vector<Ids> cells(slices.size());
      for (TupleId t = 0; t < context.tuple_count(); ++t) {
        Ids cell(context.tuple(t).begin(), context.tuple(t).end());
        const Id element = std::exchange(cell[j], 0);
        slices[element].push_back(t);
        cells[element].insert(cells[element].end(), cell.begin(), cell.end());
      }
      const Ids firsts =
          first_equal_slices(context, j, slices.size(), [&](Id k) { return TupleSpan(slices[k]); }, {});
      std::map<Ids, Id> first_with;
      for (Id k = 0; k < slices.size(); ++k)
        ASSERT_EQ(firsts[k], first_with.emplace(cells[k], k).first->second);
    }
  }
}

}  // namespace
}  // namespace polyad::tests
