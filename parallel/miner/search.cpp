#include "miner/search.hpp"

#include <utility>

#include <tbb/parallel_for_each.h>
#include <tbb/task_arena.h>

#include "enumerate/plan.hpp"
#include "search/empty_components.hpp"
#include "support/for_each.hpp"

namespace polyad {

namespace {

Extender::Report report_to(Sink& sink) {
  return [&sink](Record found, bool unique) { sink.take(found, unique); };
}

}  // namespace

/// What belongs to one thread.
struct Search::ThreadState {
  ThreadState(const Problem& problem, std::unique_ptr<Sink> own_sink)
      : sink(std::move(own_sink)), worker(problem, report_to(*sink), [this](const Unit& part) {
          if (sink->note_split(part)) (*split)(part);
        }) {}

  std::unique_ptr<Sink> sink;
  Worker worker;
  const SearchCursor::Split* split = nullptr;
  Statistics stats;
};

Search::Search(const Run& run, const Call& call, Mode mode, MakeSink make_sink)
    : run_(run),
      call_(call.with_given_memory_limit()),
      run_control_(call),
      selection_(run.context, run.query),
      problem_{run.context,  run.index->get(run.context, run.tuning, call),
               selection_,   mode,
               run.kernel(), run.tuning,
               &run_control_},
      make_sink_(std::move(make_sink)),
      threads_(call.threads()) {
  problem_.call = &call_;
  if (!selection_.containing().empty() || !selection_.excluding().empty())
    problem_.usable_tuples =
        &usable_tuples_.emplace(run.context, problem_.index, selection_, ForEach(call.unstoppable()));
  plan_ = plan_slices(problem_, ForEach(call.unstoppable()));
  if (threads_.size() > 1) problem_.shared_nodes = &shared_nodes_;
  if (run.query.shard.count > 1) take_shard();
  problem_.is_measured = run.is_measured();
  // Measures and limits are of all the results, and not just of the top.
  problem_.is_bounded_by_top =
      run.query.top > 0 && mode == Mode::own && !problem_.is_measured && !run.control.limit;
  if (problem_.is_measured) slice_stats_.emplace(run.context, selection_, &problem_.index);
  phases_.index = watch_.lap();
}

Search::~Search() = default;

void Search::take_shard() {
  problem_.assignment = &assignment_.emplace(partition_plan(problem_, plan_.slices, run_.query.shard));
  std::vector<PlannedSlice> ours;
  for (std::size_t k = 0; k < plan_.slices.size(); ++k) {
    if (problem_.assignment->searches(plan_.slices[k].slice, k)) ours.push_back(plan_.slices[k]);
  }
  plan_.slices = std::move(ours);
  was_cut_short_ = problem_.stopped();
}

void Search::start_monitor(const Statistics& before) {
  monitor_.emplace(problem_, plan_.slices, before, call_);
}

Search::ThreadState& Search::own_thread() {
  auto& thread = threads_[static_cast<std::size_t>(tbb::this_task_arena::current_thread_index())];
  if (!thread) thread = std::make_unique<ThreadState>(problem_, make_sink_(run_control_));
  return *thread;
}

Backlog Search::begin() {
  ThreadState& thread = own_thread();
  const bool lists_them = problem_.mode != Mode::count && run_.query.top == 0;
  Statistics stats;
  if (run_.query.shard.index == 0)
    stats = report_empty_components(problem_, lists_them ? report_to(*thread.sink) : nullptr,
                                    slice_stats_ ? &*slice_stats_ : nullptr);
  empty_components_ = stats.reported;
  if (problem_.skips_owned_elsewhere() && problem_.mode == Mode::count) stats.slice_concepts = 0;
  std::erase_if(unstarted_ = plan_.slices, [&](const PlannedSlice& planned) {
    return !thread.sink->note_split({.slice = planned.slice});
  });
  thread.sink->end_unit(nullptr, stats, !was_cut_short_);
  thread.stats += stats;
  account(stats);
  return {.slices = unstarted_};
}

Backlog Search::advance(Backlog backlog, std::optional<Seconds> duration) {
  const Stopwatch watch;
  backlog = search_slices(std::move(backlog), run_control_,
                          [&](const Unit& unit, const SearchCursor::Split& split) {
                            ThreadState& thread = own_thread();
                            thread.split = &split;
                            Statistics stats = thread.worker.run(unit);
                            if (unit.slice) tally_slice(*unit.slice, stats);
                            if (thread.worker.was_cut_short()) was_cut_short_ = true;
                            thread.sink->end_unit(&unit, stats, !thread.worker.was_cut_short());
                            if (!thread.worker.was_cut_short() || thread.sink->keeps_half_done_units())
                              thread.stats += stats;
                            account(stats);
                            if (duration && watch.elapsed() >= *duration)
                              run_control_.slow_to(RunState::pause);
                          });
  tbb::parallel_for_each(threads_, [](const auto& thread) {
    if (thread) thread->sink->flush();
  });
  run_control_.release();
  return backlog;
}

// The slice's copies have its concepts too. A search that counts concepts by their marks has seen to that.
void Search::tally_slice(Element slice, Statistics& stats) {
  if (slice_stats_) slice_stats_->add(slice, stats);
  const auto copies = plan_.copies.find(key_of(slice));
  if (copies == plan_.copies.end() || problem_.skips_owned_elsewhere()) return;
  if (slice_stats_) {
    for (const Element copy : copies->second)
      slice_stats_->add(copy, {.slice_concepts = stats.slice_concepts});
  }
  stats.slice_concepts *= 1 + copies->second.size();
}

void Search::credit(const Statistics& stats) {
  credited_ += stats;
  account(stats);
}

void Search::account(const Statistics& stats) {
  if (monitor_) monitor_->add(stats);
  const auto& limit = run_.control.limit;
  if (!limit) return;
  const std::uint64_t reported = reported_ += stats.reported;
  if (reported > *limit) run_control_.stop(Stop::limit);
}

Statistics Search::take_stats() {
  Statistics total = std::exchange(credited_, {});
  for (const auto& thread : threads_) {
    if (thread) total += std::exchange(thread->stats, {});
  }
  return total;
}

Summary Search::finish(bool nothing_is_left, Statistics before) {
  monitor_.reset();
  Summary summary = run_.summarise(before += take_stats());
  // A concept with an empty component covers no tuple, and may be huge. A top seldom has room for it.
  if (problem_.mode != Mode::count &&
      summary.results - std::min(summary.results, empty_components_) < run_.query.top)
    report_empty_components(problem_, report_to(*make_sink_(run_control_)), nullptr);
  summary.complete = nothing_is_left && !was_cut_short_;
  summary.stopped_by = summary.complete ? Stop::none : run_control_.reason();
  summary.phases = phases_;
  summary.phases.search = watch_.elapsed();
  if (slice_stats_) std::move(*slice_stats_).report(summary);
  return summary;
}

}  // namespace polyad
