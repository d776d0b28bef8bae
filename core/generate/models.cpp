#include "generate/models.hpp"

#include <algorithm>
#include <numeric>
#include <string>
#include <utility>

#include "context/tuple_store.hpp"

namespace polyad::generate {

Context numbered(const Shape& shape, Ids tuples, const ForEach& for_each) {
  std::vector<Dimension> dimensions;
  for (const std::size_t size : shape) {
    dimensions.push_back(Dimension::numbered(std::to_string(dimensions.size() + 1), size));
  }
  return TupleStore(std::move(tuples)).into_context(std::move(dimensions), for_each);
}

Context where(const Shape& shape, FunctionRef<bool(std::span<const Id>)> holds, const Call& call) {
  Ids tuples;
  std::size_t cells = 0;
  for_each_cell(shape, [&](std::span<const Id> cell) {
    call.poll(cells++);
    if (holds(cell)) tuples.insert(tuples.end(), cell.begin(), cell.end());
  });
  return numbered(shape, std::move(tuples));
}

Context contranominal(std::size_t arity, std::size_t side, const Call& call) {
  return where(
      Shape(arity, side),
      [](std::span<const Id> cell) { return std::ranges::count(cell, cell[0]) < std::ssize(cell); }, call);
}

Context latin(std::size_t arity, std::size_t side, const Call& call) {
  return where(
      Shape(arity, side),
      [side](std::span<const Id> cell) {
        return std::accumulate(cell.begin(), cell.end(), std::size_t{0}) % side != 0;
      },
      call);
}

}  // namespace polyad::generate
