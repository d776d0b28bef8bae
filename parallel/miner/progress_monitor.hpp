#pragma once

#include <atomic>
#include <thread>

#include "enumerate/tree_size_estimator.hpp"
#include "support/call.hpp"
#include "support/stopwatch.hpp"

namespace polyad {

/// Tells how far a search has come: the ticks that it has spent, against those that an estimator expects. The
/// estimator goes on beside the search, on a small share of one core, so the figure gets better with time.
class ProgressMonitor {
 public:
  /// `before` is what earlier runs of a job did.
  ProgressMonitor(const Problem& problem, PlanRange plan, const Statistics& before, const Call& call);

  /// Any thread may call these. There are no expected ticks at first.
  void add(const Statistics& stats);
  [[nodiscard]] double expected_ticks() const { return expected_ticks_; }

 private:
  void sample(bool is_watched);
  [[nodiscard]] Progress progress() const;

  Problem problem_;
  Statistics before_;
  TreeSizeEstimator estimator_;
  Rounds rounds_;
  Stopwatch watch_;
  Seconds time_sampling_{};
  bool can_sample_ = true;
  std::atomic<double> expected_ticks_ = 0;
  std::atomic<std::uint64_t> results_ = 0;
  std::atomic<std::uint64_t> ticks_ = 0;
  std::jthread thread_;
};

}  // namespace polyad
