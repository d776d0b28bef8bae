#include "cover/grown_cover.hpp"

#include <atomic>
#include <mutex>

#include "cover/tuple_reduction.hpp"

namespace polyad::inline covering {

GrownCover::GrownCover(const FibreLinks& links, const Weights& weights, const CheckedConstraints& constraints,
                       Goal goal, const Budget& budget)
    : links_(links),
      weights_(weights),
      constraints_(constraints),
      goal_(goal),
      budget_(budget),
      fooling_set_(count_fooling_set(links, budget, weights)) {
  // In a context without structure, no greedy choice beats the lines along one dimension.
  const bool tries_lines = goal.is_whole() && constraints.bounded_dimensions() == 0;
  for (std::size_t k = tries_lines ? 0 : links.context().arity(); k <= links.context().arity(); ++k) {
    BoxGrower grower(links, weights, constraints, budget);
    if (k < links.context().arity()) grower.keep_to_lines(k);
    offer(LocalSearch(weights, goal, grower, budget, 0));
    if (best_.is_optimal || budget.is_spent()) break;
  }
  if (!goal.is_whole() || best_.score.uncovered == 0) return;

  // Under least sizes it gave up some rows. Any whole cover still has to have the others.
  Weights covered(weights.size());
  for (const Rows& set : best_.sets) {
    for (const Row row : set) covered[row] = 1;
  }
  best_.lower_bound = fooling_set_ = count_fooling_set(links, budget, std::move(covered));
}

// Each thread has a search of its own. Only the first may end the run, so that its result depends on no
// other.
void GrownCover::improve(TellSize tell) {
  constexpr std::size_t bytes_for_a_row = 48;
  const std::size_t searches = std::clamp<std::size_t>(
      budget_.free_memory() / (1 + (bytes_for_a_row * weights_.size())), 1, budget_.for_each().threads());
  std::vector<ChosenSet> first;
  for (const Rows& rows : best_.sets) first.push_back({rows});
  std::mutex mutex;
  std::atomic<bool> is_over = false;
  budget_.for_each()(searches, [&](std::size_t k) {
    BoxGrower grower(links_, weights_, constraints_, budget_);
    LocalSearch search(weights_, goal_, grower, budget_, k + 1, first);
    const auto is_done = [&] {
      const Score score = search.best_score();
      return !search.can_step() || goal_.has_sets_to_spare(score) ||
             (goal_.is_met_by(score) && score.sets <= lower_bound(score));
    };
    while (!is_over && !is_done() && !budget_.is_spent()) {
      search.step();
      if (k == 0) tell(search.best_score().sets);
    }
    const std::scoped_lock lock(mutex);
    if (is_over) return;
    is_over = k == 0 && is_done();
    if (is_over) best_.score = {0, UINT64_MAX};
    offer(search);
  });
}

void GrownCover::offer(const LocalSearch& search) {
  const Score score = search.best_score();
  if (!goal_.prefers(score, best_.score)) return;
  best_ = {{}, score, lower_bound(score), goal_.is_met_by(score) && score.sets <= lower_bound(score)};
  for (ChosenSet& set : search.best()) best_.sets.push_back(std::move(set.rows));
}

// Each row of the fooling set that is covered takes a set.
std::size_t GrownCover::lower_bound(Score score) const {
  const std::uint64_t left = goal_.is_whole() ? 0 : std::max(score.uncovered, goal_.spare_weight);
  return std::max<std::size_t>(fooling_set_ - std::min<std::uint64_t>(fooling_set_, left),
                               score.sets > 0 ? 1 : 0);
}

}  // namespace polyad::inline covering
