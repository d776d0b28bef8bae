#pragma once

#include <atomic>
#include <memory>
#include <optional>
#include <vector>

#include "graph/slice_graph.hpp"
#include "miner/progress_monitor.hpp"
#include "miner/run.hpp"
#include "miner/terminator.hpp"
#include "search/slice_statistics.hpp"
#include "sinks/sink.hpp"

namespace polyad {

/// The fast path's search for one run: its index, its plan, and a worker and a sink for each thread. It is
/// made and used inside one arena.
class Search {
 public:
  Search(const Run& run, Mode mode, MakeSink make_sink);
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  ~Search();

  /// Starts to follow the progress. `before` is what earlier runs of a job did.
  void start_meter(const Tally& before = {});

  /// The first step. Returns the slices of the plan.
  Backlog begin();
  /// Works until it is done, stopped or paused by a sink, or for about so long. Returns what it did not
  /// start.
  Backlog advance(Backlog backlog, std::optional<Seconds> duration = {});
  /// Counts work that another process did.
  void credit(const Tally& tally);

  [[nodiscard]] Stopper& stopper() { return stopper_; }
  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] Batch plan() const { return plan_; }
  [[nodiscard]] double expected_ticks() const { return meter_ ? meter_->expected_ticks() : 0; }
  /// What was done since the last call. Not for while it advances.
  Tally take_tally();

  /// `results` is the number of reports, which in the mode `merge` may repeat a concept.
  Summary finish(bool nothing_is_left, Tally before = {});

 private:
  struct Seat;

  Seat& own_seat();
  void take_share();
  void account(const Tally& tally);

  const Run& run_;
  Stopper stopper_;
  Stopwatch watch_;
  Phases phases_;
  Selection selection_;
  std::shared_ptr<const Index> index_;
  Problem problem_;
  std::vector<PlannedSlice> plan_;
  std::vector<PlannedSlice> unstarted_;
  std::optional<Share> share_;
  std::optional<Census> census_;
  MakeSink make_sink_;
  std::vector<std::unique_ptr<Seat>> seats_;
  Tally credited_;
  std::atomic<std::uint64_t> reported_ = 0;
  std::atomic<bool> was_cut_short_ = false;
  std::optional<Meter> meter_;
};

/// Builds it on the threads of the current arena.
std::shared_ptr<const Index> make_index(const Run& run);

}  // namespace polyad
