#include "cover/cover_search.hpp"

#include <cmath>

#include <tbb/parallel_sort.h>

#include <polyad/miner.hpp>

#include "cover/row_finder.hpp"
#include "cover/tuple_reduction.hpp"
#include "support/error.hpp"

namespace polyad {

CoverSearch::CoverSearch(const Context& context, const CoverQuery& query, const Control& control,
                         const Budget& budget)
    : query_(query),
      control_(control),
      budget_(budget),
      constraints_(context, {.min_size = query.min_size, .min_share = query.min_share}) {
  if (std::clamp(query.coverage, 0.0, 1.0) != query.coverage)
    throw wrong_parameter("`coverage` is {}, which is no share from 0 to 1", query.coverage);
  for (std::size_t j = 0; j < context.arity(); ++j)
    concepts_.constraints.min_size.push_back(std::max<std::size_t>(constraints_.least_size(j), 1));
}

FoundCover CoverSearch::run(const FibreWalker& walker) {
  const std::size_t tuples = walker.context().tuple_count();
  const Goal goal{query_.top > 0 ? query_.top : Goal::any_number,
                  tuples - static_cast<std::uint64_t>(std::ceil(share_of(query_.coverage, tuples)))};
  if (goal.spare_weight == tuples) return {.uncovered = tuples, .is_optimal = true};
  const std::optional<Sides> largest = goal.is_whole() ? std::nullopt : find_largest(walker.context());
  if (largest && query_.top == 1) return {{*largest}, tuples - area_of(*largest), 1, true};

  FoundCover found = reduce_and_solve(walker, Weights(tuples, 1), goal);
  if (largest) {
    const std::uint64_t covered = tuples - std::max(found.uncovered, goal.spare_weight);
    found.lower_bound = std::max(found.lower_bound, (covered + area_of(*largest) - 1) / area_of(*largest));
    found.is_optimal |= found.uncovered <= goal.spare_weight && found.boxes.size() <= found.lower_bound;
  }
  if (found.is_optimal || goal.is_whole() || budget_.is_spent()) return found;

  // A top has concepts to spare, so the answer is a whole cover, for which there are better means.
  FoundCover whole = reduce_and_solve(walker, Weights(tuples, 1), {});
  if (whole.boxes.size() <= found.boxes.size() && whole.uncovered <= found.uncovered) return whole;
  return found;
}

FoundCover CoverSearch::reduce_and_solve(const FibreWalker& walker, Weights weights, Goal goal) {
  // Under least sizes a tuple may be in no concept, and every element counts towards a size.
  const bool has_sizes = constraints_.bounded_dimensions() != 0;
  const bool covers_all = goal.is_whole() && !has_sizes;
  merge_dominated_tuples(walker, !covers_all, budget_, weights);
  if (has_sizes) return solve(walker, weights, goal);
  std::vector<Sides> forced =
      covers_all ? take_forced_concepts(walker, budget_, weights) : std::vector<Sides>();
  forced_ += forced.size();

  FoundCover found{.is_optimal = true};
  std::optional<WeightedContext> left = without_settled_elements(walker.context(), weights);
  if (16 * left->weights.size() >= 15 * weights.size()) {
    left.reset();
    found = solve(walker, weights, goal);
  } else if (!left->weights.empty()) {
    free_memory_of(weights);
    found = reduce_and_solve(FibreWalker(left->context, budget_.for_each()), std::move(left->weights), goal);
    // It is as concepts of this context that they cover the tuples that were merged in it.
    budget_.for_each().in_blocks(found.boxes.size(), 16, [&](std::size_t first, std::size_t end) {
      for (; first < end; ++first) walker.close(found.boxes[first], walker.anchor_of(found.boxes[first]));
    });
  }
  found.lower_bound += forced.size();
  std::ranges::move(forced, std::back_inserter(found.boxes));
  return found;
}

FoundCover CoverSearch::solve(const FibreWalker& walker, const Weights& weights, Goal goal) {
  const auto tell_size = [&](std::size_t size) { tell(size); };
  // Under least sizes, it takes long to find out by growth that a tuple is in no box.
  std::optional<GrownCover> grown;
  if (constraints_.bounded_dimensions() == 0) grown.emplace(walker, weights, constraints_, goal, budget_);
  Solution best = grown ? grown->solution() : Solution();
  const bool goes_on = !best.is_optimal && !goal.has_sets_to_spare(best.score);
  if (const std::optional<SetSystem> system = goes_on ? list_sets(walker.context(), weights) : std::nullopt) {
    const std::uint64_t in_no_set = total(weights) - total(system->weights);
    goal.spare_weight = std::max(goal.spare_weight, in_no_set);
    Solution listed =
        solve_system(*system, {goal.most_sets, goal.spare_weight - in_no_set}, budget_, tell_size);
    listed.score.uncovered += in_no_set;
    if (!goal.prefers(best.score, listed.score)) std::swap(best, listed);
    best.lower_bound = std::max(best.lower_bound, listed.lower_bound);
    best.is_optimal |= goal.is_met_by(best.score) && best.score.sets <= best.lower_bound;
  } else if (goes_on) {
    if (!grown) grown.emplace(walker, weights, constraints_, goal, budget_);
    grown->improve(tell_size);
    best = grown->solution();
  }

  FoundCover found{std::vector<Sides>(best.sets.size()), best.score.uncovered, best.lower_bound,
                   best.is_optimal};
  budget_.for_each().in_blocks(best.sets.size(), 16, [&](std::size_t first, std::size_t end) {
    for (; first < end; ++first)
      walker.close(found.boxes[first] = walker.span_of(best.sets[first]), best.sets[first].front());
  });
  return found;
}

std::optional<Sides> CoverSearch::find_largest(const Context& context) const {
  Query query = concepts_;
  query.top = 1;
  Control control = budget_.call().for_step({.threads = control_.threads, .kernel = control_.kernel});
  control.time_limit = control.time_limit.value_or(Seconds()) / (query_.top == 1 ? 2 : 16);
  const Result result = Miner(context).collect(query, control);
  if (!result.summary.complete || result.concepts.empty()) return std::nullopt;
  return result.concepts[0].components;
}

std::optional<SetSystem> CoverSearch::list_sets(const Context& context, const Weights& weights) const {
  constexpr std::size_t bytes_for_a_set = 160;
  constexpr std::size_t bytes_for_an_entry = 20;

  const auto control = [&](std::optional<std::uint64_t> limit) {
    return budget_.call().for_step({.threads = control_.threads, .limit = limit, .kernel = control_.kernel});
  };
  const Miner miner(context);
  if (!miner.count(concepts_, control(budget_.at_rate(20'000))).complete) return std::nullopt;

  const RowFinder finder(context, weights, budget_.for_each());
  const std::uint64_t free_memory = budget_.free_memory();
  SetSystem system{Weights(weights.size()), {}};
  std::atomic<std::uint64_t> entries = 0;
  std::atomic<std::uint64_t> work = 0;
  const auto fits = [&] {
    return entries <= budget_.at_rate(1'000'000) && work <= budget_.at_rate(20'000'000) &&
           (bytes_for_an_entry * entries) + (bytes_for_a_set * system.sets.size()) <= free_memory;
  };
  Batches batches = miner.batches(concepts_, control({}));
  for (ConceptList batch = batches.next(); !batch.empty() && fits(); batch = batches.next()) {
    const std::size_t known = system.sets.size();
    system.sets.resize(known + batch.size());
    budget_.for_each().in_blocks(batch.size(), 64, [&](std::size_t first, std::size_t end) {
      Concept found;
      for (; first < end && fits(); ++first) {
        batch.unpack(first, found);
        const std::vector<std::span<const Id>> sides(found.components.begin(), found.components.end());
        std::uint64_t steps = 0;
        const Rows rows = finder.rows_within(sides, steps);
        system.sets[known + first] = rows;
        entries += rows.size();
        work += steps;
      }
    });
  }
  if (!fits() || !batches.finish().complete) return std::nullopt;

  std::erase(system.sets, Rows());
  tbb::parallel_sort(system.sets);
  system.sets.erase(std::ranges::unique(system.sets).begin(), system.sets.end());
  for (const Rows& set : system.sets) {
    for (const Row row : set) system.weights[row] = weights[row];
  }
  return system;
}

void CoverSearch::tell(std::size_t size) {
  const Seconds all = control_.time_limit.value_or(usual_cover_time);
  const Seconds elapsed = std::min(watch_.elapsed(), all);
  budget_.call().report({.stage = Stage::cover,
                         .results = forced_ + size,
                         .share = elapsed / all,
                         .elapsed = elapsed,
                         .time_left = all - elapsed});
}

}  // namespace polyad
