#include "cover/local_search.hpp"

#include <numeric>

namespace polyad {

LocalSearch::LocalSearch(const Weights& weights, Goal goal, SetSource& source, std::uint64_t seed,
                         std::span<const ChosenSet> first)
    : goal_(goal), source_(source), random_(seed), chosen_(weights, !goal.is_whole(), source) {
  for (std::size_t k = 0; k < first.size() && !source.is_exhausted(); ++k) chosen_.add(first[k]);
  fill(goal.most_sets, goal.is_whole() ? 1 : 8);
  is_starting_ = false;
  best_score_ = chosen_.score();
  chosen_.commit();
  if (!goal.is_whole()) best_part_ = chosen_.committed();
}

bool LocalSearch::can_step() const { return best_score_.sets > (goal_.is_met_by(best_score_) ? 1U : 0U); }

void LocalSearch::step() { goal_.is_whole() ? step_whole() : step_part(); }

bool LocalSearch::add_best_of(std::size_t tries, std::span<const Row> near) {
  const std::span<const std::int64_t> worth = chosen_.worth();
  Rows open;
  std::ranges::copy_if(near, std::back_inserter(open), [&](Row row) { return worth[row] > 0; });
  ChosenSet best;
  std::int64_t best_worth = 0;
  for (std::size_t k = 0; k < tries && !chosen_.uncovered().empty() && (k == 0 || !source_.is_exhausted());
       ++k) {
    const Row row = any_of(k == 0 && !open.empty() ? open : chosen_.uncovered());
    ChosenSet set = source_.best_with(row, worth, random_);
    if (set.rows.empty() && is_starting_) chosen_.give_up(row);
    const std::int64_t sum = std::transform_reduce(set.rows.begin(), set.rows.end(), std::int64_t{0},
                                                   std::plus(), [&](Row other) { return worth[other]; });
    if (sum <= best_worth) continue;
    best = std::move(set);
    best_worth = sum;
  }
  if (best_worth > 0) newest_ = chosen_.add(std::move(best));
  return best_worth > 0;
}

void LocalSearch::fill(std::size_t most_sets, std::size_t tries, std::span<const Row> near) {
  while (chosen_.score().sets < most_sets && !goal_.is_met_by(chosen_.score()) &&
         !chosen_.uncovered().empty() && !source_.is_exhausted()) {
    if (!add_best_of(tries, near) && !is_starting_) return;
    chosen_.remove_needless();
  }
}

// A sample of the sets serves as well as all of them, and keeps the cost of a step from growing with the
// cover.
LocalSearch::Slot LocalSearch::least_missed() {
  constexpr std::size_t sample = 64;
  const std::span<const Slot> slots = chosen_.slots();
  const auto loss = [&](Slot slot) { return std::pair(slot == newest_, chosen_.loss(slot)); };
  if (slots.size() <= sample) return std::ranges::min(slots, {}, loss);
  Slot least = any_of(slots);
  for (std::size_t k = 1; k < sample; ++k) least = std::ranges::min(least, any_of(slots), {}, loss);
  return least;
}

void LocalSearch::step_whole() {
  if (!chosen_.slots().empty()) chosen_.remove(least_missed());
  fill(best_score_.sets - 1, 1);
  for (const Row row : chosen_.uncovered()) chosen_.raise_cost(row);
  if (!goal_.prefers(chosen_.score(), best_score_)) return;
  best_score_ = chosen_.score();
  chosen_.commit();
}

void LocalSearch::step_part() {
  if (goal_.is_met_by(chosen_.score())) {
    chosen_.remove(least_missed());
    chosen_.commit();
  }
  const Score before = chosen_.score();
  Rows near;
  for (std::size_t k = random_.below(3); k < 3 && !chosen_.slots().empty(); ++k) {
    const Slot slot = random_.below(2) == 0 ? least_missed() : any_of(chosen_.slots());
    chosen_.remove(slot, &near);
  }
  fill(goal_.is_met_by(best_score_) ? best_score_.sets - 1 : goal_.most_sets, 1 + random_.below(2),
       random_.below(4) > 0 ? near : Rows());
  goal_.prefers(before, chosen_.score()) ? chosen_.roll_back() : chosen_.commit();
  if (!goal_.prefers(chosen_.score(), best_score_)) return;
  best_score_ = chosen_.score();
  best_part_ = chosen_.committed();
}

}  // namespace polyad
