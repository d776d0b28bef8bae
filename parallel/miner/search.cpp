#include "miner/search.hpp"

#include <utility>

#include <tbb/parallel_for_each.h>
#include <tbb/task_arena.h>

#include "enumerate/partition.hpp"
#include "graph/in_parallel.hpp"
#include "search/empty_components.hpp"

namespace polyad {

/// What belongs to one thread.
struct Search::Seat {
  Seat(const Problem& problem, std::unique_ptr<Sink> own_sink)
      : sink(std::move(own_sink)),
        worker(
            problem, [this](const Concept& found, bool unique) { sink->take(found, unique); },
            [this](const Unit& part) {
              if (sink->note_part(part)) (*give_away)(part);
            }) {}

  std::unique_ptr<Sink> sink;
  Worker worker;
  const Walk::GiveAway* give_away = nullptr;
  Tally tally;
};

std::shared_ptr<const Index> make_index(const Run& run) {
  return std::make_shared<const Index>(run.context, run.tuning.dense_words_per_tuple, on_all_threads);
}

Search::Search(const Run& run, Mode mode, MakeSink make_sink)
    : run_(run),
      stopper_(run.parameters),
      selection_(run.context, run.target, run.parameters),
      index_(run.index ? run.index : make_index(run)),
      problem_{run.context, *index_,          selection_, mode, choose_cpu(run.parameters.kernel),
               run.tuning,  &stopper_.brake()},
      plan_(plan_slices(problem_)),
      make_sink_(std::move(make_sink)),
      seats_(static_cast<std::size_t>(tbb::this_task_arena::max_concurrency())) {
  if (run.parameters.shard.count > 1) take_share();
  problem_.is_measured = run.is_measured();
  if (problem_.is_measured) census_.emplace(run.context, selection_, index_.get());
  phases_.index = watch_.lap();
}

Search::~Search() = default;

void Search::take_share() {
  problem_.share = &share_.emplace(cut_share(problem_, plan_, run_.parameters.shard));
  std::vector<PlannedSlice> ours;
  for (std::size_t k = 0; k < plan_.size(); ++k) {
    if (problem_.share->searches(plan_[k].slice, k)) ours.push_back(plan_[k]);
  }
  plan_ = std::move(ours);
  was_cut_short_ = problem_.stopped();
}

void Search::start_meter(const Tally& before) {
  meter_.emplace(problem_, plan_, before, run_.parameters.progress);
}

Search::Seat& Search::own_seat() {
  auto& seat = seats_[static_cast<std::size_t>(tbb::this_task_arena::current_thread_index())];
  if (!seat) seat = std::make_unique<Seat>(problem_, make_sink_(stopper_.brake()));
  return *seat;
}

Backlog Search::begin() {
  Seat& seat = own_seat();
  const auto report = [&](const Concept& found, bool unique) { seat.sink->take(found, unique); };
  Tally tally;
  if (run_.parameters.shard.index == 0)
    tally = report_empty_components(problem_, report, census_ ? &*census_ : nullptr);
  if (problem_.skips_conceded() && problem_.mode == Mode::count) tally.slice_concepts = 0;
  std::erase_if(unstarted_ = plan_,
                [&](const PlannedSlice& planned) { return !seat.sink->note_part({.slice = planned.slice}); });
  seat.sink->end_unit(nullptr, tally, !was_cut_short_);
  seat.tally += tally;
  account(tally);
  return {.slices = unstarted_};
}

Backlog Search::advance(Backlog backlog, std::optional<Seconds> duration) {
  const Stopwatch watch;
  Brake& brake = stopper_.brake();
  backlog = search_slices(std::move(backlog), brake, [&](const Unit& unit, const Walk::GiveAway& give_away) {
    Seat& seat = own_seat();
    seat.give_away = &give_away;
    const Tally tally = seat.worker.run(unit);
    if (seat.worker.was_cut_short()) was_cut_short_ = true;
    seat.sink->end_unit(&unit, tally, !seat.worker.was_cut_short());
    if (!seat.worker.was_cut_short() || seat.sink->keeps_half_done_units()) seat.tally += tally;
    if (census_ && unit.slice) census_->add(*unit.slice, tally);
    account(tally);
    if (duration && watch.elapsed() >= *duration) brake.slow_to(Pace::pause);
  });
  tbb::parallel_for_each(seats_, [](const auto& seat) {
    if (seat) seat->sink->flush();
  });
  brake.release();
  return backlog;
}

void Search::credit(const Tally& tally) {
  credited_ += tally;
  account(tally);
}

void Search::account(const Tally& tally) {
  if (meter_) meter_->add(tally);
  const auto& limit = run_.parameters.limit;
  if (!limit) return;
  const std::uint64_t reported = reported_ += tally.reported;
  if (reported > *limit) stopper_.stop(Stop::limit);
}

Tally Search::take_tally() {
  Tally total = std::exchange(credited_, {});
  for (const auto& seat : seats_) {
    if (seat) total += std::exchange(seat->tally, {});
  }
  return total;
}

Summary Search::finish(bool nothing_is_left, Tally before) {
  meter_.reset();
  Summary summary = run_.summarise(before += take_tally());
  summary.complete = nothing_is_left && !was_cut_short_;
  summary.stopped_by = summary.complete ? Stop::none : stopper_.reason();
  summary.threads = seats_.size();
  summary.kernel = name_of(problem_.cpu);
  summary.phases = phases_;
  summary.phases.search = watch_.elapsed();
  if (census_) std::move(*census_).report(summary);
  return summary;
}

}  // namespace polyad
