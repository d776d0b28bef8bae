// The ways to run that keep or write their results.
#include <limits>
#include <string>

#include <polyad/error.hpp>

#include "graph/threads.hpp"
#include "miner/run.hpp"
#include "results/record_batch.hpp"
#include "sinks/printer.hpp"
#include "sinks/sorter.hpp"
#include "sinks/top.hpp"
#include "support/stopwatch.hpp"

namespace polyad {
namespace {

/// Writes whenever its batch is full, or has waited a moment. The thread waits for the reader, so nothing
/// piles up.
class StreamingSink final : public Sink {
 public:
  StreamingSink(const Context& context, Printer& printer) : batch_(RecordCodec(context)), printer_(printer) {}

  void take(const Concept& found, bool /*unique*/) override {
    batch_.add(found);
    if (batch_.bytes().size() >= RecordBatch::usual_bytes) flush();
  }
  void end_unit(const Unit* /*unit*/, const Statistics& /*stats*/, bool /*is_whole*/) override {
    if (!batch_.bytes().empty() && since_writing_.elapsed() > Seconds(0.1)) flush();
  }
  void flush() override {
    if (!batch_.bytes().empty()) printer_.print_here(batch_.take(), text_);
    since_writing_ = {};
  }

 private:
  RecordBatch batch_;
  Printer& printer_;
  std::string text_;
  Stopwatch since_writing_;
};

/// The set knows all that a concept introduces only once every slice is done. A run that may leave some
/// undone has to go by the owner rule.
Mode mode_for(const Parameters& parameters) {
  return parameters.limit || parameters.time_limit || parameters.shard.count > 1 ? Mode::own : Mode::merge;
}

Summary search_into(const Run& run, Mode mode, Sorter& sorter) {
  Summary summary = run.search(
      mode, [&](RunControl& run_control) { return sorter.make_sink(run_control); }, [&] { sorter.spill(); });
  summary.phases.search -= sorter.time_spilling();
  return summary;
}

}  // namespace

Result Run::list() const {
  Result result;
  if (parameters.top > 0) {
    Top top(parameters.top);
    result.summary = search(Mode::own, [&](RunControl& /*run_control*/) { return top.make_sink(); });
    result.concepts = top.take(context);
  } else {
    const Listing in_memory{.memory_limit = std::numeric_limits<std::uint64_t>::max()};
    Sorter sorter(context, in_memory);
    result.summary =
        search_into(*this, parameters.stop != nullptr ? Mode::own : mode_for(parameters), sorter);
    const Stopwatch watch;
    with_threads(parameters.threads, [&] { result.concepts = sorter.sorted(); });
    result.summary.phases.sort = watch.elapsed();
  }
  result.summary.results = result.concepts.size();
  return result;
}

Written Run::write(const Listing& listing, const Write& write) const {
  Printer printer(context, listing, write);
  if (listing.stream) {
    if (parameters.top > 0) throw InputError("`top` needs the whole search, so it does not go with `stream`");
    return printer.finish(search(Mode::own, [&](RunControl& /*run_control*/) {
      return std::make_unique<StreamingSink>(context, printer);
    }));
  }
  Sorter sorter(context, listing);
  Result result = parameters.top > 0 ? list() : Result{{}, search_into(*this, mode_for(parameters), sorter)};
  if (result.summary.stopped_by == Stop::request) return printer.finish(result.summary);
  with_threads(parameters.threads, [&] {
    parameters.top > 0 ? printer.print(result.concepts) : sorter.print(printer, result.summary.phases);
  });
  return printer.finish(result.summary);
}

Written list_introducers(const Context& context, const Parameters& parameters, const Listing& listing,
                         const Write& write) {
  return Run{context, Target::introducers, parameters}.write(listing, write);
}

Written list_concepts(const Context& context, const Parameters& parameters, const Listing& listing,
                      const Write& write) {
  return Run{context, Target::concepts, parameters}.write(listing, write);
}

}  // namespace polyad
