#include "search/empty_components.hpp"

#include <algorithm>
#include <numeric>

namespace polyad {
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
  if (problem.selection.breach([&](std::size_t j) { return j == empty ? 0 : context.dimension(j).size(); },
                               [&](Element element) { return element.dimension != empty; }))
    return false;
  // If a dimension has no element, the only concept is the whole context. The first such one stands for it.
  const auto void_dimension = std::ranges::find(context.dimensions(), 0, &Dimension::size);
  if (void_dimension != context.dimensions().end()) return &*void_dimension == &context.dimension(empty);

  const Slices& slices = problem.index.slices(empty);
  const double cells = cells_without(context, only(empty));
  return std::ranges::none_of(slices.elements(),
                              [&](Id x) { return static_cast<double>(slices.of(x).size()) == cells; });
}

/// The chosen elements of a dimension that the concept does not introduce, since it can grow in their slices.
Ids not_introduced(const Problem& problem, std::size_t empty, std::size_t dimension) {
  const Context& context = problem.context;
  for (std::size_t j = 0; j < context.arity(); ++j) {
    if (j != empty && j != dimension && !problem.index.has_full_fibre(j)) return {};
  }
  const double cells = cells_without(context, only(empty) | only(dimension));
  const Slices& slices = problem.index.slices(dimension);
  Ids elements;
  std::ranges::copy_if(slices.elements(), std::back_inserter(elements), [&](Id x) {
    return problem.selection.chooses({dimension, x}) && has_full_element(context, slices.of(x), empty, cells);
  });
  return elements;
}

Ids all_elements_of(const Dimension& dimension) {
  Ids elements(dimension.size());
  std::iota(elements.begin(), elements.end(), 0);
  return elements;
}

void list_dimension(const Problem& problem, std::size_t dimension, const Ids& left_out, Concept& found) {
  const Ids& all = found.components[dimension] = all_elements_of(problem.context.dimension(dimension));
  const bool is_whole = has(problem.selection.whole_dimensions(), dimension);
  std::ranges::set_difference(is_whole ? all : problem.selection.listed(dimension), left_out,
                              std::back_inserter(found.introduces[dimension]));
}

}  // namespace

Statistics report_empty_components(const Problem& problem, const Extender::Report& report,
                                   SliceStatistics* slice_stats) {
  const std::size_t arity = problem.context.arity();
  Statistics stats;
  for (std::size_t empty = 0; empty < arity; ++empty) {
    if (!is_wanted_concept(problem, empty)) continue;

    Concept found{std::vector<Ids>(arity), std::vector<Ids>(arity)};
    std::size_t introductions = 0;
    for (std::size_t j = 0; j < arity; ++j) {
      if (j == empty) continue;
      const Ids left_out = not_introduced(problem, empty, j);
      introductions += problem.selection.chosen_elements(j) - left_out.size();
      if (slice_stats != nullptr) slice_stats->add_to_all_but(j, left_out);
      if (report) list_dimension(problem, j, left_out, found);
    }
    if (introductions == 0 && problem.selection.target() == Target::introducers) continue;

    stats.slice_concepts += introductions;
    ++stats.reported;
    if (report) report(RecordPacker(RecordCodec(problem.context)).pack(found), true);
  }
  return stats;
}

}  // namespace polyad
