#include "cover/row_finder.hpp"

namespace polyad {

RowFinder::RowFinder(const FibreWalker& walker, const Weights& weights) : context_(walker.context()) {
  const std::size_t rows = count_rows(weights);
  for (std::size_t j = 0; j < context_.arity(); ++j) {
    const Slices& all = walker.index().slices(j);
    RowSlices& kept = dimensions_.emplace_back(RowSlices{{}, {}, {0}});
    kept.rows.reserve(rows);
    for (const Id element : all.elements()) {
      const TupleSpan slice = all.of(element);
      for (std::size_t k = 0; k < slice.size(); ++k) {
        if (weights[slice[k]] > 0) kept.rows.push_back(slice[k]);
      }
      if (kept.rows.size() == kept.starts.back()) continue;
      kept.elements.push_back(element);
      kept.starts.push_back(static_cast<Id>(kept.rows.size()));
    }
  }
}

std::uint64_t RowFinder::bytes_for(const Context& context, const Weights& weights) {
  const std::uint64_t rows = count_rows(weights);
  std::uint64_t ids = 0;
  for (const Dimension& dimension : context.dimensions())
    ids += rows + (2 * std::min<std::uint64_t>(rows, dimension.size()));
  return ids * sizeof(Id);
}

}  // namespace polyad
