#include "miner/run.hpp"

#include <limits>
#include <thread>

#include <polyad/miner.hpp>

#include "graph/threads.hpp"
#include "miner/enumeration.hpp"
#include "sinks/printer.hpp"
#include "sinks/sorter.hpp"

namespace polyad {
namespace {

/// The set knows all that a concept introduces only once every slice is done. A run that may leave some
/// undone, and keep its results, has to go by the owner rule. So has a top, which drops results as it goes.
Mode mode_for(const Run& run) {
  const bool may_leave_some = run.control.limit || run.control.time_limit || run.query.shard.count > 1;
  return may_leave_some || run.query.top > 0 ? Mode::own : Mode::merge;
}

Summary search_into(const Run& run, Mode mode, Sorter& sorter) {
  Enumeration enumeration(run, mode, [&](RunControl& run_control) { return sorter.make_sink(run_control); });
  try {
    while (enumeration.advance()) with_threads(run.control.threads, [&] { sorter.spill(); });
  } catch (const Stopped&) {  // NOLINT(bugprone-empty-catch): an enumeration that is not over says so.
  }
  Summary summary = enumeration.finish();
  summary.phases.search -= sorter.time_spilling();
  return summary;
}

/// For what follows the search. The flag ends it, and a limit does not.
void unless_stopped(const Run& run, Summary& summary, FunctionRef<void()> work) try {
  with_threads(run.control.threads, work);
} catch (const Stopped& stop) {
  summary.complete = false;
  summary.stopped_by = stop.reason();
}

}  // namespace

const Index& SharedIndex::get(const Context& context, const Tuning& tuning, const Terminator& terminator,
                              const StageMonitor::Report& progress) {
  // Another thread may be building it, for long.
  std::unique_lock lock(mutex_, std::defer_lock);
  for (; !lock.try_lock(); terminator.check()) std::this_thread::sleep_for(std::chrono::microseconds(200));
  if (index_) return *index_;
  StageMonitor monitor(Stage::index, progress);
  return index_.emplace(context, tuning.index, on_all_threads(terminator).watched_by(monitor));
}

Result Run::collect() const {
  const Terminator terminator({.stop = control.stop});
  const Listing in_memory{.memory_limit = std::numeric_limits<std::uint64_t>::max()};
  Sorter sorter(context, in_memory, terminator, query.top);
  Result result{{}, search_into(*this, mode_for(*this), sorter)};
  const Stopwatch watch;
  unless_stopped(*this, result.summary, [&] {
    if (result.summary.stopped_by == Stop::request) return;
    result.concepts = sorter.sorted();
  });
  result.summary.phases.sort = watch.elapsed();
  result.summary.results = result.concepts.size();
  return result;
}

Written Run::write(const Listing& listing, const Write& write) const {
  if (listing.stream && query.top > 0)
    throw InputError("`top` needs the whole search, so it does not go with `stream`");
  const Terminator terminator({.stop = control.stop});
  Printer printer(context, listing, write, terminator);
  if (listing.stream) {
    const auto make_sink = [&](RunControl&) { return std::make_unique<StreamingSink>(context, printer); };
    return printer.finish(Enumeration(*this, Mode::own, make_sink).run());
  }

  Sorter sorter(context, listing, terminator, query.top);
  Summary summary = search_into(*this, mode_for(*this), sorter);
  if (summary.stopped_by != Stop::request)
    unless_stopped(*this, summary, [&] { sorter.print(printer, control, summary.phases); });
  return printer.finish(summary);
}

Summary Run::count() const {
  Summary summary = Enumeration(*this, Mode::count, make_idle_sink).run();
  if (query.top > 0) summary.results = std::min<std::uint64_t>(summary.results, query.top);
  return summary;
}

Summary Run::summarise(const Statistics& stats, Stop reason) const {
  const Selection selection(context, query);
  const bool has_slices = query.target == Target::introducers;
  return {.complete = reason == Stop::none,
          .stopped_by = reason,
          .results = stats.reported,
          .slices = has_slices ? selection.chosen_elements() : 0,
          .slice_concepts = has_slices ? stats.slice_concepts : 0,
          .search_nodes = stats.search_nodes,
          .extension_work = stats.extension_work,
          .threads = control.algorithm == Algorithm::paper ? 1 : thread_count(control.threads),
          .kernel = std::string(control.algorithm == Algorithm::paper ? "paper" : name_of(kernel())),
          .dimensions = std::vector<DimensionCounters>(is_measured() ? context.arity() : 0)};
}

Miner::Miner(const Context& context) : context_(&context), index_(std::make_shared<SharedIndex>()) {}

Miner::Miner(const Context& context, const Control& control) : Miner(context) {
  with_threads(control.threads, [&] { index_->get(context, {}, Terminator(control), control.progress); });
}

Result Miner::collect(const Query& query, const Control& control) const {
  return Run{*context_, query, control, {}, index_}.collect();
}

Summary Miner::count(const Query& query, const Control& control) const {
  return Run{*context_, query, control, {}, index_}.count();
}

Written Miner::write(const Query& query, const Listing& listing, const Write& write,
                     const Control& control) const {
  return Run{*context_, query, control, {}, index_}.write(listing, write);
}

}  // namespace polyad
