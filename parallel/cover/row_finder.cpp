#include "cover/row_finder.hpp"

namespace polyad {

RowFinder::RowFinder(const Context& context, const Weights& weights, const ForEach& for_each)
    : context_(context) {
  for (Row row = 0; row < weights.size(); ++row) {
    if (weights[row] > 0) rows_.push_back(row);
  }
  for (std::size_t j = 0; j < context.arity(); ++j) {
    ByElement& sorted = dimensions_.emplace_back(ByElement{sorted_by(context, j, rows(), for_each), {}, {}});
    for (Id k = 0; k < sorted.rows.size(); ++k) {
      const Id element = context.tuple(sorted.rows[k])[j];
      if (k > 0 && element == sorted.elements.back()) continue;
      sorted.elements.push_back(element);
      sorted.starts.push_back(k);
    }
    sorted.starts.push_back(static_cast<Id>(rows_.size()));
  }
}

Rows RowFinder::rows_within(Box sides, std::uint64_t& work) const {
  const auto for_each_slice = [&](std::size_t j, const auto& visit) {
    const ByElement& sorted = dimensions_[j];
    for_each_common(sorted.elements, sides[j], [&](std::size_t k, std::size_t /*place*/) {
      visit(std::span(sorted.rows).subspan(sorted.starts[k], sorted.starts[k + 1] - sorted.starts[k]));
    });
  };
  // It reads the slices of one side. A long side costs as much to weigh as to read, so the shortest goes
  // first.
  std::size_t cheapest =
      static_cast<std::size_t>(std::ranges::min_element(sides, {}, std::ranges::size) - sides.begin());
  std::size_t least = SIZE_MAX;
  for (std::size_t k = 0, first = cheapest; k < sides.size(); ++k) {
    const std::size_t j = (first + k) % sides.size();
    std::size_t cost = sides[j].size();
    if (cost >= least) continue;
    for_each_slice(j, [&](std::span<const Row> slice) { cost += slice.size(); });
    if (cost < least) cheapest = j;
    least = std::min(least, cost);
  }
  work += least;

  const auto is_within = [&](Row row) {
    for (std::size_t j = 0; j < sides.size(); ++j) {
      if (j != cheapest && !std::ranges::binary_search(sides[j], context_.tuple(row)[j])) return false;
    }
    return true;
  };
  Rows found;
  for_each_slice(cheapest, [&](std::span<const Row> slice) {
    std::ranges::copy_if(slice, std::back_inserter(found), is_within);
  });
  if (cheapest > 0) std::ranges::sort(found);
  return found;
}

}  // namespace polyad
