#include "cover/tuple_reduction.hpp"

#include <utility>

#include "context/tuple_store.hpp"
#include "cover/row_finder.hpp"

namespace polyad {
namespace {

/// Finds the neighbours of rows. It begins with the rows whose fibres are shortest, as they have the fewest.
class Neighbourhoods {
 public:
  static bool can_start(const Context& context, const Weights& weights, const Call& call) {
    return !is_late(call) &&
           has_room_for(call, RowFinder::bytes_for(context, weights) + (sizeof(Entry) * count_rows(weights)));
  }

  Neighbourhoods(const FibreWalker& walker, const Call& call, const WorkLimits& limits,
                 const Weights& weights)
      : walker_(walker),
        call_(call),
        weights_(weights),
        finder_(walker, weights),
        most_steps_(limits.neighbour_steps + (8 * weights.size())) {
    order_.reserve(count_rows(weights));
    for (Row row = 0; row < weights.size(); ++row) {
      if (weights[row] == 0) continue;
      float cells = 1;
      for (std::size_t j = 0; j < arity(); ++j) cells *= static_cast<float>(walker.fibre(row, j).size());
      order_.emplace_back(cells, row);
    }
    std::ranges::sort(order_);
  }

  /// Visits the neighbours of each row that still has a weight when its turn comes. All calls share one limit
  /// on their steps.
  void for_each_row(const auto& visit) {
    for (const auto& [cells, row] : order_) {
      if (weights_[row] == 0) continue;
      if (steps_ > most_steps_ || is_late(call_)) return;
      visit(neighbours_of(row, cells));
    }
  }

 private:
  /// The product of the lengths of a row's fibres, and the row.
  using Entry = std::pair<float, Row>;

  [[nodiscard]] std::size_t arity() const { return walker_.context().arity(); }

  Rows neighbours_of(Row row, float cells) {
    constexpr float few_cells = 256;
    fibres_.clear();
    for (std::size_t j = 0; j < arity(); ++j) fibres_.push_back(walker_.fibre(row, j));
    Rows rows = cells <= few_cells ? walk_from(row) : rows_between_fibres();
    // In a table, the two fibres already hold the other corners of the box that two tuples span.
    std::erase_if(
        rows, [&](Row other) { return weights_[other] == 0 || (arity() > 2 && !share_a_box(row, other)); });
    steps_ += 2 * rows.size();
    return rows;
  }

  /// Short fibres are copied first, since the finder reads each of their elements many times.
  Rows rows_between_fibres() {
    constexpr std::size_t short_fibre = 256;
    if (std::ranges::max(fibres_, {}, &Fibre::size).size() > short_fibre)
      return finder_.rows_within<Fibre>(fibres_, steps_);
    copies_.resize(arity());
    for (std::size_t j = 0; j < arity(); ++j) {
      copies_[j].resize(fibres_[j].size());
      for (std::size_t k = 0; k < fibres_[j].size(); ++k) copies_[j][k] = fibres_[j][k];
    }
    return finder_.rows_within<Ids>(copies_, steps_);
  }

  /// The tuples that one step along each dimension in turn leads to, among the elements of `fibres_`. They
  /// include all neighbours of the start.
  [[nodiscard]] TupleIds walk_from(TupleId start) const {
    TupleIds reached{start};
    const auto reach = [&](std::size_t /*place*/, TupleId t) { reached.push_back(t); };
    for (std::size_t j = 0; j < arity(); ++j) {
      if (fibres_[j].size() == 1) continue;
      for (const TupleId from : std::exchange(reached, {}))
        walker_.fibre(from, j).for_each_among(fibres_[j], reach);
    }
    return reached;
  }

  bool share_a_box(Row first, Row second) {
    corners_.assign(1, first);
    for (std::size_t j = 0; j < arity(); ++j) {
      const std::span<const Id> element = walker_.context().tuple(second).subspan(j, 1);
      if (element.front() == walker_.context().tuple(first)[j]) continue;
      const std::size_t face = corners_.size();
      steps_ += face;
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
  const Call& call_;
  const Weights& weights_;
  RowFinder finder_;
  std::vector<Entry> order_;
  std::uint64_t most_steps_;
  std::uint64_t steps_ = 0;

  /// The fibres through the row at hand.
  std::vector<Fibre> fibres_;
  Sides copies_;
  TupleIds corners_;
};

}  // namespace

void merge_dominated_tuples(const FibreWalker& walker, bool only_equal, const Call& call, Weights& weights) {
  for (std::size_t j = 0; j < walker.context().arity(); ++j) {
    const Slices& slices = walker.index().slices(j);
    Ids elements(slices.elements().begin(), slices.elements().end());
    std::ranges::stable_sort(elements, {}, [&](Id y) { return slices.of(y).size(); });
    TupleIds tuples;
    for (const Id y : elements) {
      const TupleSpan slice = slices.of(y);
      tuples.resize(slice.size());
      for (std::size_t k = 0; k < slice.size(); ++k) tuples[k] = slice[k];
      const auto is_settled = [&](TupleId t) { return weights[t] == 0; };
      if (std::ranges::all_of(tuples, is_settled)) continue;
      if (is_late(call)) return;

      Ids above = walker.common_elements(tuples, j);
      std::erase_if(above,
                    [&](Id z) { return z == y || (only_equal && slices.of(z).size() > slice.size()); });
      if (above.empty()) continue;
      std::erase_if(tuples, is_settled);
      for (const TupleId t : tuples)
        walker.fibre(t, j).for_each_among(
            above, [&](std::size_t /*place*/, TupleId u) { weights[t] += std::exchange(weights[u], 0); });
    }
  }
}

BoxList take_forced_concepts(const FibreWalker& walker, const Call& call, const WorkLimits& limits,
                             Weights& weights) {
  if (!Neighbourhoods::can_start(walker.context(), weights, call)) return {};
  Neighbourhoods neighbourhoods(walker, call, limits, weights);
  BoxList forced;
  for (std::size_t before = SIZE_MAX; std::exchange(before, forced.size()) != forced.size();) {
    neighbourhoods.for_each_row([&](const Rows& neighbours) {
      Sides sides = walker.span_of(neighbours);
      if (!walker.is_box(sides, neighbours.front())) return;
      for (const Row row : neighbours) weights[row] = 0;
      walker.close(sides, neighbours.front());
      forced.add(sides);
    });
  }
  return forced;
}

std::size_t count_fooling_set(const FibreWalker& walker, const Call& call, const WorkLimits& limits,
                              Weights weights) {
  if (!Neighbourhoods::can_start(walker.context(), weights, call)) return 0;
  std::size_t size = 0;
  Neighbourhoods(walker, call, limits, weights).for_each_row([&](const Rows& neighbours) {
    ++size;
    for (const Row row : neighbours) weights[row] = 0;
  });
  return size;
}

std::optional<WeightedContext> without_settled_elements(const Context& context, const Weights& weights,
                                                        const Call& call) {
  if (is_late(call)) return std::nullopt;
  const std::size_t arity = context.arity();
  std::vector<Dimension> dimensions;
  std::vector<std::vector<bool>> is_needed;
  for (const Dimension& dimension : context.dimensions()) {
    dimensions.push_back(Dimension::numbered(dimension.name(), dimension.size()));
    is_needed.emplace_back(dimension.size());
  }
  for (TupleId t = 0; t < weights.size(); ++t) {
    for (std::size_t j = 0; j < arity && weights[t] > 0; ++j) is_needed[j][context.tuple(t)[j]] = true;
  }
  std::vector<bool> is_kept(weights.size());
  std::size_t kept = 0;
  for (TupleId t = 0; t < weights.size(); ++t) {
    std::size_t j = 0;
    while (j < arity && is_needed[j][context.tuple(t)[j]]) ++j;
    is_kept[t] = j == arity;
    kept += j == arity;
  }
  // A tuple also takes a weight, and for each dimension the number and perhaps the start of its fibre.
  const auto bytes_for_a_tuple = static_cast<std::size_t>(bytes_to_search_a_tuple(arity)) + 4 + (8 * arity);
  if (16 * kept >= 15 * weights.size() || !has_room_for(call, kept * bytes_for_a_tuple)) return std::nullopt;

  Ids tuples;
  Weights kept_weights;
  tuples.reserve(kept * arity);
  kept_weights.reserve(kept);
  for (TupleId t = 0; t < weights.size(); ++t) {
    if (!is_kept[t]) continue;
    tuples.insert(tuples.end(), context.tuple(t).begin(), context.tuple(t).end());
    kept_weights.push_back(weights[t]);
  }
  return WeightedContext{Context(std::move(dimensions), std::move(tuples), {.threads = 1}),
                         std::move(kept_weights)};
}

}  // namespace polyad
