#include "cover/grown_cover.hpp"

#include <atomic>
#include <mutex>

#include "cover/tuple_reduction.hpp"

namespace polyad {

GrownCover::GrownCover(const FibreWalker& walker, const Weights& weights,
                       const CheckedConstraints& constraints, Goal goal, const Call& call)
    : walker_(walker),
      weights_(weights),
      constraints_(constraints),
      goal_(goal),
      call_(call),
      best_{.score = {0, total(weights)}} {}

void GrownCover::start(const WorkLimits& limits) {
  find_first();
  // A part that leaves far more rows than it has sets gains no bound from a fooling set.
  if (is_late(call_) || (!goal_.is_whole() && best_.score.uncovered >= 64 * best_.score.sets)) return;
  Weights rows = weights_;
  // Under least sizes a row may be in no concept, so only the covered ones are sure to be in any whole cover.
  if (goal_.is_whole() && constraints_.bounded_dimensions() != 0) {
    std::ranges::fill(rows, 0);
    BoxGrower grower(walker_, weights_, constraints_, call_, {});
    for (ChosenSet set : best_.sets) {
      if (is_late(call_)) return;
      if (set.rows.empty()) grower.restore_rows(set);
      for (const Row row : set.rows) rows[row] = 1;
    }
  }
  fooling_set_ = count_fooling_set(walker_, call_, limits, std::move(rows));
  update_bound();
}

// In a context without structure, no greedy choice beats the fibres along one dimension, so those go first.
void GrownCover::find_first() {
  // The overtime lets a small part be good however short the time, and lets most covers come to their end.
  const BoxGrower::Overtime overtime{8'000'000, 10'000'000 + (4 * weights_.size())};
  const auto try_cover = [&](std::optional<std::size_t> along) {
    if (!has_room_for(call_, bytes_for_a_search())) return false;
    BoxGrower grower(walker_, weights_, constraints_, call_, overtime);
    if (along) grower.keep_to_fibres(*along);
    offer(LocalSearch(weights_, goal_, grower, 0));
    return !is_late(call_);
  };
  if (goal_.is_whole() && constraints_.bounded_dimensions() == 0) {
    // If the time is up already, `complete_with_fibres` gives such a cover for less work.
    if (is_late(call_) || !std::ranges::all_of(walker_.dimensions_by_fibres(), try_cover)) return;
  }
  try_cover(std::nullopt);
}

std::uint64_t GrownCover::bytes_for_a_search() const {
  constexpr std::uint64_t bytes_for_a_tuple = 48;
  constexpr std::uint64_t bytes_for_a_set = 320;
  // Greedy choice seldom takes more sets than there are fibres along any one dimension.
  const std::uint64_t fibres = walker_.fibre_count(walker_.dimensions_by_fibres().front());
  return (bytes_for_a_tuple * weights_.size()) +
         (bytes_for_a_set * std::min<std::uint64_t>({goal_.most_sets, count_rows(weights_), fibres}));
}

// Each thread has a search of its own. Only the first may end the run, so that its result depends on no
// other.
void GrownCover::improve(ReportSize report) {
  const std::uint64_t bytes = bytes_for_a_search();
  if (is_late(call_) || !has_room_for(call_, bytes)) return;
  const std::size_t searches = std::clamp<std::size_t>(free_memory(call_) / (1 + bytes), 1, call_.threads());
  const std::vector<ChosenSet> first = best_.sets;
  std::mutex mutex;
  std::atomic<bool> is_over = false;
  untimed_loops(call_)(searches, [&](std::size_t k) {
    if (is_over || is_late(call_)) return;
    BoxGrower grower(walker_, weights_, constraints_, call_, {});
    LocalSearch search(weights_, goal_, grower, k + 1, first);
    const auto is_done = [&] {
      const Score score = search.best_score();
      return !search.can_step() || goal_.has_sets_to_spare(score) ||
             (goal_.is_met_by(score) && score.sets <= lower_bound(score));
    };
    while (!is_over && !is_done() && !is_late(call_)) {
      search.step();
      if (k == 0) report(search.best_score().sets);
    }
    const std::scoped_lock lock(mutex);
    if (is_over) return;
    is_over = k == 0 && !is_late(call_);
    if (is_over) best_ = {};
    offer(search);
  });
}

void GrownCover::offer(const LocalSearch& search) {
  const Score score = search.best_score();
  if (!goal_.prefers(score, best_.score)) return;
  best_ = {{}, score};
  best_.sets = search.best();
  update_bound();
}

void GrownCover::update_bound() {
  best_.lower_bound = lower_bound(best_.score);
  best_.is_optimal = goal_.is_met_by(best_.score) && best_.score.sets <= best_.lower_bound;
}

// Each row of the fooling set that is covered takes a set of its own.
std::size_t GrownCover::lower_bound(Score score) const {
  const std::uint64_t left = goal_.is_whole() ? 0 : std::max(score.uncovered, goal_.spare_weight);
  return std::max<std::size_t>(fooling_set_ - std::min<std::uint64_t>(fooling_set_, left),
                               score.sets > 0 ? 1 : 0);
}

}  // namespace polyad
