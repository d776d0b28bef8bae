#include "cover/grown_cover.hpp"

#include <atomic>
#include <mutex>

#include "cover/tuple_reduction.hpp"

namespace polyad {

GrownCover::GrownCover(const FibreWalker& walker, const Weights& weights, const CheckedConstraints& constraints,
                       Goal goal, const Budget& budget)
    : walker_(walker), weights_(weights), constraints_(constraints), goal_(goal), budget_(budget) {
  find_first();
  // Under least sizes it may have given up some rows. Any whole cover still has to have the others.
  Weights bounded = goal.is_whole() ? Weights(weights.size()) : weights;
  for (const Rows& set : best_.sets) {
    for (const Row row : set) bounded[row] = 1;
  }
  // A part that leaves far more rows than it has sets gains no bound from a fooling set.
  if (goal.is_whole() || best_.score.uncovered < 64 * best_.score.sets)
    fooling_set_ = count_fooling_set(walker, budget, std::move(bounded));
  judge();
}

// In a context without structure, no greedy choice beats the lines along one dimension.
void GrownCover::find_first() {
  const std::size_t arity = walker_.context().arity();
  const bool tries_lines = goal_.is_whole() && constraints_.bounded_dimensions() == 0;
  for (std::size_t k = tries_lines ? 0 : arity; k <= arity; ++k) {
    BoxGrower grower(walker_, weights_, constraints_, budget_);
    if (k < arity) grower.keep_to_lines(k);
    offer(LocalSearch(weights_, goal_, grower, 0));
    if (budget_.is_spent()) return;
  }
}

// Each thread has a search of its own. Only the first may end the run, so that its result depends on no
// other.
void GrownCover::improve(TellSize tell) {
  constexpr std::size_t bytes_for_a_row = 48;
  const std::size_t searches = std::clamp<std::size_t>(
      budget_.free_memory() / (1 + (bytes_for_a_row * weights_.size())), 1, budget_.for_each().threads());
  std::vector<ChosenSet> first;
  first.reserve(best_.sets.size());
  for (const Rows& rows : best_.sets) first.push_back({rows});
  std::mutex mutex;
  std::atomic<bool> is_over = false;
  budget_.for_each()(searches, [&](std::size_t k) {
    BoxGrower grower(walker_, weights_, constraints_, budget_);
    LocalSearch search(weights_, goal_, grower, k + 1, first);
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
    if (is_over) best_ = {};
    offer(search);
  });
}

void GrownCover::offer(const LocalSearch& search) {
  const Score score = search.best_score();
  if (!goal_.prefers(score, best_.score)) return;
  best_ = {{}, score};
  judge();
  for (ChosenSet& set : search.best()) best_.sets.push_back(std::move(set.rows));
}

void GrownCover::judge() {
  best_.lower_bound = lower_bound(best_.score);
  best_.is_optimal = goal_.is_met_by(best_.score) && best_.score.sets <= best_.lower_bound;
}

// Each row of the fooling set that is covered takes a set.
std::size_t GrownCover::lower_bound(Score score) const {
  const std::uint64_t left = goal_.is_whole() ? 0 : std::max(score.uncovered, goal_.spare_weight);
  return std::max<std::size_t>(fooling_set_ - std::min<std::uint64_t>(fooling_set_, left),
                               score.sets > 0 ? 1 : 0);
}

}  // namespace polyad
