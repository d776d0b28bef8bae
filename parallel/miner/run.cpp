#include "miner/run.hpp"

#include <thread>

#include <polyad/miner.hpp>

#include "miner/enumeration.hpp"
#include "sinks/printer.hpp"
#include "sinks/sorter.hpp"
#include "support/for_each.hpp"
#include "support/stopwatch.hpp"

namespace polyad {
namespace {

/// The set knows all that a concept introduces only once every slice is done. A run that may leave some
/// undone, and keep its results, has to go by the owner rule. So has a top, which drops results as it goes.
Mode mode_for(const Run& run, bool is_all_or_nothing) {
  const bool may_be_cut = (run.control.limit || run.control.time_limit) && !is_all_or_nothing;
  return may_be_cut || run.query.shard.count > 1 || run.query.top > 0 ? Mode::own : Mode::merge;
}

Summary search_into(const Run& run, const Call& call, Mode mode, Sorter& sorter) {
  Enumeration enumeration(run, call, mode,
                          [&](RunControl& run_control) { return sorter.make_sink(run_control); });
  try {
    while (enumeration.advance()) call.execute([&] { sorter.spill(); });
  } catch (const Stopped&) {  // NOLINT(bugprone-empty-catch): an enumeration that is not over says so.
  }
  Summary summary = enumeration.finish();
  summary.phases.search -= sorter.time_spilling();
  return summary;
}

/// Runs a step that follows the search, unless the flag has ended that. The summary says if the step is
/// stopped.
void after_search(const Call& call, Summary& summary, FunctionRef<void()> step) try {
  if (summary.stopped_by != Stop::request) call.execute(step);
} catch (const Stopped& stop) {
  summary.complete = false;
  summary.stopped_by = stop.reason();
}

}  // namespace

const Index& SharedIndex::get(const Context& context, const Tuning& tuning, const Call& call) {
  const Call building = call.without_memory_check();
  // Another thread may be building it, for long.
  std::unique_lock lock(mutex_, std::defer_lock);
  for (; !lock.try_lock(); building.check()) std::this_thread::sleep_for(std::chrono::microseconds(200));
  if (index_) return *index_;
  return index_.emplace(context, tuning.index, ForEach(building.in_stage(Stage::index)));
}

Result Run::collect() const {
  const Call call(control);
  Sorter sorter(context, control.all_or_nothing ? call : call.without_time_limit(), query.top);
  Result result{{}, search_into(*this, call, mode_for(*this, control.all_or_nothing), sorter)};
  const Stopwatch watch;
  if (result.summary.complete || !control.all_or_nothing)
    after_search(call, result.summary, [&] { result.concepts = sorter.sorted(); });
  if (!result.summary.complete && control.all_or_nothing) throw Stopped(result.summary.stopped_by);
  result.summary.phases.sort = watch.elapsed();
  result.summary.results = result.concepts.size();
  return result;
}

Written Run::write(const Listing& listing, const Write& write) const {
  if (listing.stream && query.top > 0)
    throw InputError("`top` needs the whole search, so it does not go with `stream`");
  const Call call = Call(control).without_memory_check();
  const Call writing = call.without_time_limit();
  Printer printer(context, listing, write, writing);
  if (listing.stream) {
    const auto make_sink = [&](RunControl&) { return std::make_unique<StreamingSink>(context, printer); };
    return printer.finish(Enumeration(*this, call, Mode::own, make_sink).run());
  }

  Sorter sorter(context, writing, query.top, {call.memory_limit(), listing.temp_dir});
  Summary summary = search_into(*this, call, mode_for(*this, false), sorter);
  after_search(call, summary, [&] { sorter.print(printer, summary.phases); });
  return printer.finish(summary);
}

Summary Run::count() const {
  Summary summary = Enumeration(*this, Call(control), Mode::count, make_idle_sink).run();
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
  index_->get(context, {}, Call(control));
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
