#include "search/empty_components.hpp"

#include <algorithm>
#include <numeric>

namespace polyad::inline search {
namespace {

/// The product of the sizes of the dimensions that are not left out. Exact wherever a tuple count can match.
double cells_without(const Context& context, DimensionSet left_out) {
  double cells = 1;
  for (std::size_t j = 0; j < context.arity(); ++j) {
    if (!has(left_out, j)) cells *= context.dimension(j).size();
  }
  return cells;
}

/// Whether some element of the dimension is in `cells` of the tuples, which is all that it can be in.
bool has_full_element(const Context& context, TupleSpan tuples, std::size_t dimension, double cells) {
  if (static_cast<double>(tuples.size()) < cells) return false;
  if (cells == 1) return true;
  Ids elements(tuples.size());
  for (std::size_t k = 0; k < tuples.size(); ++k) elements[k] = context.tuple(tuples[k])[dimension];
  std::ranges::sort(elements);
  const auto run = static_cast<std::size_t>(cells);
  for (std::size_t k = 0; k + run <= elements.size(); ++k) {
    if (elements[k] == elements[k + run - 1]) return true;
  }
  return false;
}

/// Whether the box that is empty in this dimension, and full in the others, is a concept that is wanted.
bool is_wanted_concept(const Problem& problem, std::size_t empty) {
  const Context& context = problem.context;
  for (std::size_t j = 0; j < context.arity(); ++j) {
    const Id size = context.dimension(j).size();
    if (!problem.selection.admits(j, j == empty ? 0 : size)) return false;
  }
  // If a dimension has no element, the only concept is the whole context. The first such one stands for it.
  const auto void_dimension = std::ranges::find(context.dimensions(), 0, &Dimension::size);
  if (void_dimension != context.dimensions().end()) return &*void_dimension == &context.dimension(empty);

  const Slices& slices = problem.index.slices(empty);
  const double cells = cells_without(context, only(empty));
  return std::ranges::none_of(slices.elements(),
                              [&](Id x) { return static_cast<double>(slices.of(x).size()) == cells; });
}

/// Visits the chosen elements of a dimension that the concept introduces: those in whose slice it cannot
/// grow.
void for_each_introduced(const Problem& problem, std::size_t empty, std::size_t dimension,
                         const auto& visit) {
  const Context& context = problem.context;
  const double cells = cells_without(context, only(empty) | only(dimension));
  bool may_grow = true;
  for (std::size_t j = 0; j < context.arity(); ++j)
    may_grow = may_grow && (j == empty || j == dimension || problem.index.has_full_fibre(j));
  for (Id x = 0; x < context.dimension(dimension).size(); ++x) {
    if (!problem.selection.chooses({dimension, x})) continue;
    const auto slice = may_grow ? problem.index.slices(dimension).of(x) : TupleSpan();
    if (slice.empty() || !has_full_element(context, slice, empty, cells)) visit(x);
  }
}

/// Every element in each dimension but the empty one.
std::vector<Ids> components_of(const Context& context, std::size_t empty) {
  std::vector<Ids> components(context.arity());
  for (std::size_t j = 0; j < context.arity(); ++j) {
    if (j == empty) continue;
    components[j].resize(context.dimension(j).size());
    std::iota(components[j].begin(), components[j].end(), 0);
  }
  return components;
}

}  // namespace

Statistics report_empty_components(const Problem& problem, const Extender::Report& report,
                                   SliceStatistics* slice_stats) {
  const std::size_t arity = problem.context.arity();
  Statistics stats;
  for (std::size_t empty = 0; empty < arity; ++empty) {
    if (!is_wanted_concept(problem, empty)) continue;

    Concept found{.components = {}, .introduces = std::vector<Ids>(arity)};
    std::size_t introductions = 0;
    for (std::size_t j = 0; j < arity; ++j) {
      if (j == empty) continue;
      for_each_introduced(problem, empty, j, [&, before = introductions](Id x) {
        if (slice_stats != nullptr)
          slice_stats->add({j, x}, {.introducers = introductions == before, .slice_concepts = 1});
        ++introductions;
        if (problem.mode != Mode::count) found.introduces[j].push_back(x);
      });
    }
    if (introductions == 0 && problem.selection.target() == Target::introducers) continue;

    stats.slice_concepts += introductions;
    ++stats.reported;
    if (problem.mode == Mode::count) continue;
    found.components = components_of(problem.context, empty);
    report(found, true);
  }
  return stats;
}

}  // namespace polyad::inline search
