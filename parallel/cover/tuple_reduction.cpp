#include "cover/tuple_reduction.hpp"

#include <utility>

#include "cover/row_finder.hpp"
#include "index/slices.hpp"

namespace polyad {
namespace {

/// Visits the rows with their neighbours, those with the shortest fibres first, as they have the fewest.
class Neighbourhoods {
 public:
  Neighbourhoods(const FibreWalker& walker, const Budget& budget, const Weights& weights)
      : walker_(walker),
        budget_(budget),
        weights_(weights),
        finder_(walker.context(), weights, budget.for_each()) {
    for (const Row row : finder_.rows()) {
      float cells = 1;
      for (std::size_t j = 0; j < arity(); ++j)
        cells *= static_cast<float>(walker.fibre(row, j).elements.size());
      order_.emplace_back(cells, row);
    }
    std::ranges::sort(order_);
  }

  /// Only rows that have a weight at that moment count. All passes together take a small share of the budget.
  void for_each_row(const auto& visit) {
    const std::uint64_t most_work = budget_.at_rate(2'000'000) + (8 * weights_.size());
    for (const auto& [cells, row] : order_) {
      if (weights_[row] == 0) continue;
      if (work_ > most_work || budget_.is_spent()) return;
      visit(neighbours_of(row, cells));
    }
  }

 private:
  [[nodiscard]] std::size_t arity() const { return walker_.context().arity(); }

  Rows neighbours_of(Row row, float cells) {
    constexpr float few_cells = 256;
    PerDimension<std::span<const Id>> fibres;
    for (std::size_t j = 0; j < arity(); ++j) fibres[j] = walker_.fibre(row, j).elements;
    const Box sides(fibres.data(), arity());
    Rows rows = cells <= few_cells ? walk_from(row, sides) : finder_.rows_within(sides, work_);
    // In a table the two fibres give the other corners of the box.
    std::erase_if(
        rows, [&](Row other) { return weights_[other] == 0 || (arity() > 2 && !share_a_box(row, other)); });
    work_ += 2 * rows.size();
    return rows;
  }

  /// The tuples between the sides that one step along each dimension in turn leads to. Each neighbour is one.
  [[nodiscard]] TupleIds walk_from(TupleId start, Box sides) const {
    TupleIds reached{start};
    for (std::size_t j = 0; j < arity(); ++j) {
      if (sides[j].size() == 1) continue;
      for (const TupleId from : std::exchange(reached, {}))
        walker_.fibre(from, j).for_each_among(sides[j],
                                             [&](std::size_t /*place*/, TupleId t) { reached.push_back(t); });
    }
    return reached;
  }

  bool share_a_box(Row first, Row second) {
    corners_.assign(1, first);
    for (std::size_t j = 0; j < arity(); ++j) {
      const std::span<const Id> element = walker_.context().tuple(second).subspan(j, 1);
      if (element.front() == walker_.context().tuple(first)[j]) continue;
      const std::size_t face = corners_.size();
      work_ += face;
      for (std::size_t k = 0; k < face; ++k) {
        walker_.fibre(corners_[k], j).for_each_among(element, [&](std::size_t /*place*/, TupleId t) {
          corners_.push_back(t);
        });
        if (corners_.size() <= face + k) return false;
      }
    }
    return true;
  }

  const FibreWalker& walker_;
  const Budget& budget_;
  const Weights& weights_;
  RowFinder finder_;
  std::vector<std::pair<float, Row>> order_;
  TupleIds corners_;
  std::uint64_t work_ = 0;
};

}  // namespace

void merge_dominated_tuples(const FibreWalker& walker, bool only_equal, const Budget& budget,
                            Weights& weights) {
  const Context& context = walker.context();
  for (std::size_t j = 0; j < context.arity(); ++j) {
    const Slices slices(context, j, budget.for_each());
    Ids elements(slices.elements().begin(), slices.elements().end());
    std::ranges::stable_sort(elements, {}, [&](Id y) { return slices.of(y).size(); });
    TupleIds tuples;
    for (const Id y : elements) {
      const TupleSpan slice = slices.of(y);
      tuples.resize(slice.size());
      for (std::size_t k = 0; k < slice.size(); ++k) tuples[k] = slice[k];
      const auto is_settled = [&](TupleId t) { return weights[t] == 0; };
      if (std::ranges::all_of(tuples, is_settled)) continue;
      if (budget.is_spent()) return;

      Ids above = walker.common_elements(tuples, j);
      std::erase_if(above,
                    [&](Id z) { return z == y || (only_equal && slices.of(z).size() > slice.size()); });
      std::erase_if(tuples, is_settled);
      for (const TupleId t : tuples)
        walker.fibre(t, j).for_each_among(
            above, [&](std::size_t /*place*/, TupleId u) { weights[t] += std::exchange(weights[u], 0); });
    }
  }
}

std::vector<Sides> take_forced_concepts(const FibreWalker& walker, const Budget& budget, Weights& weights) {
  Neighbourhoods neighbourhoods(walker, budget, weights);
  std::vector<Sides> forced;
  TupleIds tuples;
  for (std::size_t before = SIZE_MAX; std::exchange(before, forced.size()) != forced.size();) {
    neighbourhoods.for_each_row([&](const Rows& neighbours) {
      Sides sides = walker.span_of(neighbours);
      if (!walker.list_tuples(sides, neighbours.front(), tuples)) return;
      for (const Row row : neighbours) weights[row] = 0;
      walker.close(sides, neighbours.front());
      forced.push_back(std::move(sides));
    });
  }
  return forced;
}

std::size_t count_fooling_set(const FibreWalker& walker, const Budget& budget, Weights weights) {
  std::size_t size = 0;
  Neighbourhoods(walker, budget, weights).for_each_row([&](const Rows& neighbours) {
    ++size;
    for (const Row row : neighbours) weights[row] = 0;
  });
  return size;
}

WeightedContext without_settled_elements(const Context& context, const Weights& weights) {
  std::vector<Dimension> dimensions;
  std::vector<std::vector<bool>> is_needed;
  for (const Dimension& dimension : context.dimensions()) {
    dimensions.push_back(Dimension::numbered(dimension.name(), dimension.size()));
    is_needed.emplace_back(dimension.size());
  }
  for (TupleId t = 0; t < weights.size(); ++t) {
    for (std::size_t j = 0; j < context.arity() && weights[t] > 0; ++j)
      is_needed[j][context.tuple(t)[j]] = true;
  }
  Ids tuples;
  Weights kept;
  for (TupleId t = 0; t < weights.size(); ++t) {
    const std::span<const Id> tuple = context.tuple(t);
    std::size_t j = 0;
    while (j < tuple.size() && is_needed[j][tuple[j]]) ++j;
    if (j < tuple.size()) continue;
    tuples.insert(tuples.end(), tuple.begin(), tuple.end());
    kept.push_back(weights[t]);
  }
  return {Context(std::move(dimensions), std::move(tuples), {.threads = 1}), std::move(kept)};
}

}  // namespace polyad
