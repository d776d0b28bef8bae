// Most slices differ from all others in their sizes or their first cells, so most tuples are never read. A
// slice is hashed whole only if another begins as it does.
#include "context/equal_slices.hpp"

#include <algorithm>
#include <bit>

#include "support/first_equal.hpp"
#include "support/hash.hpp"

namespace polyad {
namespace {

std::uint64_t hash_of_cells(const Context& context, std::size_t dimension, TupleSpan tuples,
                            std::size_t most_cells) {
  std::uint64_t hash = tuples.size();
  for (std::size_t k = 0; k < std::min(most_cells, tuples.size()); ++k) {
    // Cells are hashed apart, so that the CPU works on several at once.
    std::uint64_t cell = k;
    for (std::size_t j = 0; j < context.arity(); ++j)
      cell = j != dimension ? mix(std::rotl(cell, 32), context.tuple(tuples[k])[j]) : cell;
    hash += cell;
  }
  return hash;
}

bool have_same_cells(const Context& context, std::size_t dimension, TupleSpan left, TupleSpan right) {
  if (left.size() != right.size()) return false;
  for (std::size_t k = 0; k < left.size(); ++k) {
    if (!in_same_cell(context, dimension, left[k], right[k])) return false;
  }
  return true;
}

}  // namespace

Ids first_equal_slices(const Context& context, std::size_t dimension, std::size_t count,
                       FunctionRef<TupleSpan(Id)> tuples_of, const ForEach& for_each) {
  constexpr std::size_t first_cells = 32;
  const auto hash_of = [&](Id slice, std::size_t most_cells) {
    return hash_of_cells(context, dimension, tuples_of(slice), most_cells);
  };
  const auto are_equal = [&](Id a, Id b) {
    return have_same_cells(context, dimension, tuples_of(a), tuples_of(b));
  };
  const auto is_long = [&](Id slice) { return tuples_of(slice).size() > first_cells; };

  // The first pass settles the short slices, and groups the long ones by how they begin.
  Ids firsts = first_equal(
      count, [&](Id slice) { return hash_of(slice, first_cells); },
      [&](Id a, Id b) { return (is_long(a) && is_long(b)) || are_equal(a, b); }, for_each);
  std::vector<bool> is_in_doubt(count);
  for (Id slice = 0; slice < count; ++slice) {
    if (firsts[slice] != slice && is_long(slice)) is_in_doubt[slice] = is_in_doubt[firsts[slice]] = true;
  }
  Ids doubtful;
  for (Id slice = 0; slice < count; ++slice) {
    if (is_in_doubt[slice]) doubtful.push_back(slice);
  }
  const Ids settled = first_equal(
      doubtful.size(), [&](Id k) { return hash_of(doubtful[k], SIZE_MAX); },
      [&](Id a, Id b) { return are_equal(doubtful[a], doubtful[b]); }, for_each);
  for (std::size_t k = 0; k < doubtful.size(); ++k) firsts[doubtful[k]] = doubtful[settled[k]];
  return firsts;
}

}  // namespace polyad
