#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <vector>

#include "graph/slice_graph.hpp"
#include "miner/progress_monitor.hpp"
#include "miner/run.hpp"
#include "search/run_control.hpp"
#include "search/slice_statistics.hpp"
#include "sinks/sink.hpp"
#include "support/stopwatch.hpp"

namespace polyad {

/// The fast path's search for one run: its index, its plan, and a worker and a sink for each thread. It is
/// made and used in the arena of its call.
class Search {
 public:
  /// Throws Stopped if the call ends the building of the index.
  Search(const Run& run, const Call& call, Mode mode, MakeSink make_sink);
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  ~Search();

  /// Starts to follow the progress. `before` is what earlier runs of a job did.
  void start_monitor(const Statistics& before = {});

  /// Reports the concepts with an empty component, and returns the slices of the plan.
  Backlog begin();
  /// Works until it is done, stopped or paused by a sink, or for about so long. Returns what it did not
  /// start.
  Backlog advance(Backlog backlog, std::optional<Seconds> duration = {});
  /// Counts work that another process did.
  void credit(const Statistics& stats);

  [[nodiscard]] RunControl& run_control() { return run_control_; }
  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] PlanRange plan() const { return plan_.slices; }
  [[nodiscard]] double expected_ticks() const { return monitor_ ? monitor_->expected_ticks() : 0; }
  /// Gives the work that was done since the last call. It must not be called while the search advances.
  Statistics take_stats();

  /// The summary's `results` is the number of reports, which in the mode `merge` may repeat a concept.
  Summary finish(bool nothing_is_left, Statistics before = {});

 private:
  struct ThreadState;

  ThreadState& own_thread();
  void take_shard();
  void tally_slice(Element slice, Statistics& stats);
  void account(const Statistics& stats);

  const Run& run_;
  Call call_;
  RunControl run_control_;
  Stopwatch watch_;
  Phases phases_;
  Selection selection_;

  SharedNodes shared_nodes_;
  std::optional<UsableTuples> usable_tuples_;
  Problem problem_;
  Plan plan_;
  std::vector<PlannedSlice> unstarted_;
  std::optional<ShardAssignment> assignment_;
  std::optional<SliceStatistics> slice_stats_;
  MakeSink make_sink_;
  std::vector<std::unique_ptr<ThreadState>> threads_;
  Statistics credited_;
  std::uint64_t empty_components_ = 0;
  std::atomic<std::uint64_t> reported_ = 0;
  std::atomic<bool> was_cut_short_ = false;
  std::optional<ProgressMonitor> monitor_;
};

}  // namespace polyad
