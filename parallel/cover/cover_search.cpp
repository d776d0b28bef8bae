#include "cover/cover_search.hpp"

#include <cmath>

#include "cover/finishing.hpp"
#include "cover/set_listing.hpp"
#include "cover/tuple_reduction.hpp"
#include "support/error.hpp"

namespace polyad {

CoverSearch::CoverSearch(const Context& context, const CoverQuery& query, const Control& control,
                         const Call& call)
    : query_(query),
      call_(call),
      time_(cover_time(control)),
      kernel_(control.kernel),
      limits_(time_),
      constraints_(context, {.min_size = query.min_size, .min_share = query.min_share}) {
  if (std::clamp(query.coverage, 0.0, 1.0) != query.coverage)
    throw wrong_parameter("`coverage` is {}, which is no share from 0 to 1", query.coverage);
  for (std::size_t j = 0; j < context.arity(); ++j)
    concepts_.constraints.min_size.push_back(std::max<std::size_t>(constraints_.least_size(j), 1));
}

FoundCover CoverSearch::run(const IndexedContext& indexed) {
  const std::size_t tuples = indexed.context.tuple_count();
  const Goal goal{query_.top > 0 ? query_.top : Goal::any_number,
                  tuples - static_cast<std::uint64_t>(std::ceil(share_of(query_.coverage, tuples)))};
  if (goal.spare_weight == tuples) return {.uncovered = tuples, .is_optimal = true};
  const std::optional<Sides> largest = goal.is_whole() ? std::nullopt : find_largest(indexed);
  if (largest && query_.top == 1) {
    FoundCover found{{}, tuples - area_of(*largest), 1, true};
    found.boxes.add(*largest);
    return found;
  }

  FoundCover found = reduce_and_solve(indexed, Weights(tuples, 1), goal);
  const bool was_cut_short =
      !has_least_sizes() && found.uncovered > goal.spare_weight && found.boxes.size() < goal.most_sets;
  if (was_cut_short) found.uncovered = complete_with_fibres(indexed.walker, goal, call_, found.boxes);
  if (!found.is_optimal && !has_least_sizes()) prefer_fibres_if_fewer(indexed.walker, goal, found);
  const std::uint64_t covered = tuples - std::max(found.uncovered, goal.spare_weight);
  const std::uint64_t most_area = largest ? area_of(*largest) : tuples;
  found.lower_bound = std::max(found.lower_bound, (covered + most_area - 1) / most_area);
  found.is_optimal |= found.uncovered <= goal.spare_weight && found.boxes.size() <= found.lower_bound;
  const bool covers_all_it_can =
      found.uncovered >= goal.spare_weight && (found.uncovered == 0 || has_least_sizes());
  if (found.is_optimal || goal.is_whole() || !covers_all_it_can || is_late(call_)) return found;

  // The limits of the part have turned out to be none, so the answer is a whole cover, for which there are
  // better means.
  FoundCover whole = reduce_and_solve(indexed, Weights(tuples, 1), {});
  if (whole.boxes.size() <= found.boxes.size() && whole.uncovered <= found.uncovered) return whole;
  return found;
}

// In a context without structure, greedy choice for a large share takes more boxes than whole fibres do.
void CoverSearch::prefer_fibres_if_fewer(const FibreWalker& walker, Goal goal, FoundCover& found) const {
  // The longest fibres hold at least their share of the tuples.
  const std::size_t fibres = walker.fibre_count(walker.dimensions_by_fibres().front());
  if (static_cast<double>(found.boxes.size()) <= std::ceil(share_of(query_.coverage, fibres))) return;
  BoxList boxes;
  const std::uint64_t uncovered = complete_with_fibres(walker, goal, call_, boxes);
  if (!goal.prefers({boxes.size(), uncovered}, {found.boxes.size(), found.uncovered})) return;
  found.boxes = std::move(boxes);
  found.uncovered = uncovered;
}

FoundCover CoverSearch::reduce_and_solve(const IndexedContext& indexed, Weights weights, Goal goal) {
  const FibreWalker& walker = indexed.walker;
  // Under least sizes a tuple may be in no concept, and every element counts towards a size.
  const bool covers_all = goal.is_whole() && !has_least_sizes();
  merge_dominated_tuples(walker, !covers_all, call_, weights);
  if (has_least_sizes()) return solve(indexed, weights, goal);
  BoxList forced = covers_all ? take_forced_concepts(walker, call_, limits_, weights) : BoxList();
  const std::size_t forced_here = forced.size();
  forced_ += forced_here;

  FoundCover found{.is_optimal = true};
  if (total(weights) == 0) {
    found.boxes = std::move(forced);
  } else {
    if (std::optional<WeightedContext> left = without_settled_elements(indexed.context, weights, call_)) {
      free_memory_of(weights);
      found = reduce_and_solve({left->context, std::make_shared<SharedIndex>(), call_},
                               std::move(left->weights), goal);
      // Only as concepts of this context do the boxes cover the tuples that were merged in it.
      found.boxes =
          BoxList::made_by(found.boxes.size(), untimed_loops(call_), [&](std::size_t k, Sides& box) {
            found.boxes.unpack(k, box);
            walker.close(box, walker.anchor_of(box));
          });
    } else {
      found = solve(indexed, weights, goal);
    }
    found.boxes.append(forced);
  }
  found.lower_bound += forced_here;
  return found;
}

FoundCover CoverSearch::solve(const IndexedContext& indexed, const Weights& weights, Goal goal) {
  const FibreWalker& walker = indexed.walker;
  const auto report = [&](std::size_t size) { report_size(size); };
  // Under least sizes, it takes long to find out by growth that a tuple is in no box, so listing goes first.
  GrownCover grown(walker, weights, constraints_, goal, call_);
  if (!has_least_sizes()) grown.start(limits_);
  Solution best;
  if (grown.solution().is_optimal || goal.has_sets_to_spare(grown.solution().score)) {
    best = std::move(grown).solution();
  } else if (const auto system = list_sets(indexed, weights, concepts_, kernel_, call_, limits_)) {
    const std::uint64_t in_no_set = total(weights) - total(system->weights);
    goal.spare_weight = std::max(goal.spare_weight, in_no_set);
    best = solve_system(*system, {goal.most_sets, goal.spare_weight - in_no_set}, call_, limits_, report);
    best.score.uncovered += in_no_set;
    const std::size_t lower_bound = std::max(best.lower_bound, grown.solution().lower_bound);
    if (goal.prefers(grown.solution().score, best.score)) best = std::move(grown).solution();
    best.lower_bound = lower_bound;
    best.is_optimal |= goal.is_met_by(best.score) && best.score.sets <= lower_bound;
  } else {
    if (has_least_sizes()) grown.start(limits_);
    grown.improve(report);
    best = std::move(grown).solution();
  }

  const auto concept_of = [&](std::size_t k, Sides& box) {
    ChosenSet set = std::move(best.sets[k]);
    if (set.box.empty()) walker.close(set.box = walker.span_of(set.rows), set.rows.front());
    box = std::move(set.box);
  };
  return {BoxList::made_by(best.sets.size(), untimed_loops(call_), concept_of), best.score.uncovered,
          best.lower_bound, best.is_optimal};
}

std::optional<Sides> CoverSearch::find_largest(const IndexedContext& indexed) const {
  if (is_late(call_)) return std::nullopt;
  Query query = concepts_;
  query.top = 1;
  const Call step = call_.for_at_most(call_.time_left().value_or(time_) / (query_.top == 1 ? 2 : 16));
  try {
    const Result result = indexed.run(query, step.for_step({.kernel = kernel_})).collect();
    if (result.summary.complete && !result.concepts.empty()) return result.concepts[0].components;
  } catch (const MemoryExceeded&) {  // NOLINT(bugprone-empty-catch): a cover can do without the largest.
  }
  return std::nullopt;
}

void CoverSearch::report_size(std::size_t size) const {
  if (!call_.wants_progress()) return;
  const Seconds left = std::clamp(call_.time_left().value_or(time_), Seconds(), time_);
  call_.report({.stage = Stage::cover,
                .results = forced_ + size,
                .share = 1 - (left / time_),
                .elapsed = time_ - left,
                .time_left = left});
}

}  // namespace polyad
