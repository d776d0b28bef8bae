#include "miner/enumeration.hpp"

#include <utility>

#include "paper/algorithms.hpp"
#include "support/for_each.hpp"
#include "support/stopwatch.hpp"

namespace polyad {
namespace {

/// Passes on no more results than the limit, over all threads. One more shows that the run is incomplete.
class LimitedSink final : public Sink {
 public:
  LimitedSink(std::unique_ptr<Sink> sink, std::uint64_t limit, std::atomic<std::uint64_t>& found,
              RunControl& run_control)
      : sink_(std::move(sink)), limit_(limit), found_(found), run_control_(run_control) {}

  void take(Record found, bool unique) override {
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

}  // namespace

Enumeration::Enumeration(const Run& run, Call call, Mode mode, MakeSink make_sink)
    : run_(run),
      mode_(mode),
      make_sink_(std::move(make_sink)),
      call_(std::move(call)),
      summary_(run.summarise({}, Stop::request)) {
  if (run.control.algorithm == Algorithm::paper && run.query.shard.count > 1)
    throw InputError("`algorithm=paper` does not go with `shard`; leave out one of the two");
}

bool Enumeration::advance(std::optional<Seconds> duration) {
  call_.execute([&] {
    if (run_.control.algorithm == Algorithm::paper) {
      summary_ = search_as_printed();
      return;
    }
    if (!search_) {
      try {
        search_.emplace(run_, call_, mode_,
                        [this](RunControl& control) { return make_limited_sink(control); });
      } catch (const Stopped& stop) {
        summary_.stopped_by = stop.reason();
        return;
      }
      if (call_.wants_progress()) search_->start_monitor();
      backlog_ = search_->begin();
    }
    backlog_ = search_->advance(std::move(backlog_), duration);
  });
  return search_ && !backlog_.empty() && !search_->problem().stopped();
}

Summary Enumeration::finish() {
  if (search_) {
    search_->run_control().stop(Stop::request);
    summary_ = search_->finish(backlog_.empty());
    search_.reset();
  }
  if (const auto& limit = run_.control.limit; limit && summary_.results > *limit) {
    summary_.results = *limit;
    summary_.complete = false;
    summary_.stopped_by = Stop::limit;
  }
  return summary_;
}

std::unique_ptr<Sink> Enumeration::make_limited_sink(RunControl& run_control) {
  if (!run_.control.limit) return make_sink_(run_control);
  return std::make_unique<LimitedSink>(make_sink_(run_control), *run_.control.limit, found_, run_control);
}

Summary Enumeration::search_as_printed() {
  const Selection selection(run_.context, run_.query);
  RunControl run_control(call_);
  const Stopwatch watch;
  std::optional<SliceStatistics> slice_stats;
  if (run_.is_measured()) slice_stats.emplace(run_.context, selection, nullptr);
  paper::Work work{.run_control = run_control, .slice_stats = slice_stats ? &*slice_stats : nullptr};
  std::vector<Concept> concepts = paper::run(run_.context, selection, work);

  // What a concept introduces is known only at the end.
  if (work.was_cut_short && mode_ != Mode::count) concepts.clear();
  const auto sink = make_limited_sink(run_control);
  RecordPacker packer{RecordCodec(run_.context)};
  for (const Concept& found : concepts) sink->take(packer.pack(found), true);
  sink->flush();

  work.stats.reported = concepts.size();
  Summary summary = run_.summarise(work.stats, work.was_cut_short ? run_control.reason() : Stop::none);
  summary.phases.search = watch.elapsed();
  if (slice_stats) std::move(*slice_stats).report(summary);
  return summary;
}

}  // namespace polyad
