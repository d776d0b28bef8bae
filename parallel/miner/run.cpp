#include "miner/run.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <utility>

#include <tbb/task_arena.h>

#include <polyad/error.hpp>

#include "graph/threads.hpp"
#include "miner/search.hpp"
#include "paper/introducers.hpp"

namespace polyad::inline miner {
namespace {

/// Passes on no more results than the limit, over all threads. One more shows that the run is incomplete.
class LimitedSink final : public Sink {
 public:
  LimitedSink(std::unique_ptr<Sink> sink, std::uint64_t limit, std::atomic<std::uint64_t>& found,
              RunControl& run_control)
      : sink_(std::move(sink)), limit_(limit), found_(found), run_control_(run_control) {}

  void take(const Concept& found, bool unique) override {
    found_++ < limit_ ? sink_->take(found, unique) : run_control_.slow_to(RunState::stop);
  }
  void end_unit(const Unit* unit, const Statistics& stats, bool is_whole) override {
    sink_->end_unit(unit, stats, is_whole);
  }
  void flush() override { sink_->flush(); }

 private:
  std::unique_ptr<Sink> sink_;
  std::uint64_t limit_;
  std::atomic<std::uint64_t>& found_;
  RunControl& run_control_;
};

class VisitingSink final : public Sink {
 public:
  struct Shared {
    const Visitor& visitor;
    std::mutex mutex{};
    std::uint64_t visited = 0;
    bool has_had_enough = false;
  };

  VisitingSink(Shared& shared, RunControl& run_control) : shared_(shared), run_control_(run_control) {}

  void take(const Concept& found, bool /*unique*/) override {
    const std::scoped_lock lock(shared_.mutex);
    if (!shared_.has_had_enough) {
      ++shared_.visited;
      shared_.has_had_enough = true;  // In case it throws.
      // If the visitor waits for TBB tasks of its own, this thread must not take up another unit meanwhile.
      shared_.has_had_enough = !tbb::this_task_arena::isolate([&] { return shared_.visitor(found); });
    }
    if (shared_.has_had_enough) run_control_.slow_to(RunState::stop);
  }

 private:
  Shared& shared_;
  RunControl& run_control_;
};

Summary search_as_printed(const Run& run, Mode mode, const MakeSink& make_sink) {
  if (run.parameters.shard.count > 1)
    throw InputError("`algorithm=paper` has no shards; leave out one of the two");
  const Selection selection(run.context, run.target, run.parameters);
  Watchdog watchdog(run.parameters);
  const Stopwatch watch;
  std::optional<SliceStatistics> slice_stats;
  if (run.is_measured()) slice_stats.emplace(run.context, selection, nullptr);
  paper::Work work{.run_control = watchdog.run_control(),
                   .slice_stats = slice_stats ? &*slice_stats : nullptr};
  std::vector<Concept> concepts = paper::run(run.context, selection, work);

  // What a concept introduces is known only at the end.
  if (work.was_cut_short && mode != Mode::count) concepts.clear();
  const auto sink = make_sink(watchdog.run_control());
  for (const Concept& found : concepts) sink->take(found, true);
  sink->flush();

  work.stats.reported = concepts.size();
  Summary summary = run.summarise(work.stats);
  summary.complete = !work.was_cut_short;
  summary.stopped_by = summary.complete ? Stop::none : watchdog.reason();
  summary.kernel = "paper";
  summary.phases.search = watch.elapsed();
  if (slice_stats) std::move(*slice_stats).report(summary);
  return summary;
}

Summary search_fast(const Run& run, Mode mode, const MakeSink& make_sink,
                    const std::function<void()>& make_room) {
  Search search(run, mode, make_sink);
  if (run.parameters.progress) search.start_monitor();
  Backlog backlog = search.advance(search.begin());
  while (!backlog.empty() && !search.problem().stopped()) {
    make_room();
    backlog = search.advance(std::move(backlog));
  }
  return search.finish(backlog.empty());
}

}  // namespace

Summary Run::summarise(const Statistics& stats) const {
  const bool has_slices = target == Target::introducers;
  return {.results = stats.reported,
          .slices = has_slices ? Selection(context, target, parameters).chosen_elements() : 0,
          .slice_concepts = has_slices ? stats.slice_concepts : 0,
          .search_nodes = stats.search_nodes,
          .extension_work = stats.extension_work};
}

Summary Run::search(Mode mode, const MakeSink& make_sink, const std::function<void()>& make_room) const {
  std::atomic<std::uint64_t> found = 0;
  const MakeSink make_limited_sink = [&](RunControl& run_control) -> std::unique_ptr<Sink> {
    if (!parameters.limit) return make_sink(run_control);
    return std::make_unique<LimitedSink>(make_sink(run_control), *parameters.limit, found, run_control);
  };
  Summary summary;
  with_threads(parameters.threads, [&] {
    summary = parameters.algorithm == Algorithm::paper
                  ? search_as_printed(*this, mode, make_limited_sink)
                  : search_fast(*this, mode, make_limited_sink, make_room);
  });
  if (parameters.limit && summary.results > *parameters.limit) {
    summary.results = *parameters.limit;
    summary.complete = false;
    summary.stopped_by = Stop::limit;
  }
  return summary;
}

Summary Run::count() const {
  Summary summary = search(Mode::count, make_idle_sink);
  if (parameters.top > 0) summary.results = std::min<std::uint64_t>(summary.results, parameters.top);
  return summary;
}

Summary Run::visit(const Visitor& visitor) const {
  if (parameters.top > 0)
    throw InputError("the largest results are known only at the end, so they cannot be visited");
  VisitingSink::Shared shared{visitor};
  Summary summary = search(Mode::own, [&](RunControl& run_control) {
    return std::make_unique<VisitingSink>(shared, run_control);
  });
  summary.results = shared.visited;
  if (shared.has_had_enough) {
    summary.complete = false;
    summary.stopped_by = Stop::request;
  }
  return summary;
}

}  // namespace polyad::inline miner
