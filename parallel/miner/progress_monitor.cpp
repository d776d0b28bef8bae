#include "miner/progress_monitor.hpp"

#include <algorithm>

#include "support/call.hpp"

namespace polyad {
namespace {

/// Gives a problem that only counts its results, and has the same search trees.
Problem counting(Problem problem) {
  problem.is_measured = !problem.skips_owned_elsewhere();
  problem.mode = Mode::count;
  return problem;
}

}  // namespace

ProgressMonitor::ProgressMonitor(const Problem& problem, PlanRange plan, const Statistics& before,
                                 const Call& call)
    : problem_(counting(problem)), before_(before), estimator_(problem_, plan, 0) {
  estimator_.start_round(16);
  thread_ = every(std::chrono::milliseconds(200), [this, call] {
    try {
      if (can_sample_) sample(call.wants_progress());
    } catch (const std::bad_alloc&) {
      // The search goes on with the estimate that there is, until it lacks memory itself.
      can_sample_ = false;
    }
    if (!problem_.stopped()) call.report(progress());
  });
}

void ProgressMonitor::add(const Statistics& stats) {
  results_.fetch_add(stats.reported, std::memory_order_relaxed);
  ticks_.fetch_add(stats.ticks, std::memory_order_relaxed);
}

void ProgressMonitor::sample(bool is_watched) {
  constexpr double widest_beam = 2048;
  const double share_at_first = is_watched ? 0.15 : 0.03;
  const double share_of_time = rounds_.count() < 2 ? share_at_first : 0.02;
  const Seconds allowance = (share_of_time * watch_.elapsed()) - time_sampling_;
  const Stopwatch watch;
  while (watch.elapsed() < allowance && !problem_.stopped()) {
    if (estimator_.step()) continue;
    rounds_.add(estimator_.figures().ticks, estimator_.beam());
    expected_ticks_ = rounds_.mean();
    estimator_.start_round(std::min(2 * estimator_.beam(), widest_beam));
  }
  time_sampling_ += watch.elapsed();
}

Progress ProgressMonitor::progress() const {
  const std::uint64_t results = results_;
  Progress progress{.results = before_.reported + results, .elapsed = watch_.elapsed()};
  progress.results_per_second = static_cast<double>(results) / progress.elapsed.count();
  const auto ticks = static_cast<double>(ticks_);
  const double done = static_cast<double>(before_.ticks) + ticks;
  if (expected_ticks_ > 0) progress.share = share_done(done, expected_ticks_);
  if (expected_ticks_ > done && ticks > 0)
    progress.time_left = progress.elapsed * (expected_ticks_ - done) / ticks;
  return progress;
}

}  // namespace polyad
