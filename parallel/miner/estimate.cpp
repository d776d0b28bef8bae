// Two short trial runs give the time for a tick and for a listed result. Samples of the tree give the numbers
// of both.
#include <algorithm>
#include <map>
#include <mutex>

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <polyad/miner.hpp>

#include "graph/threads.hpp"
#include "io/resources.hpp"
#include "miner/search.hpp"
#include "sinks/sorter.hpp"

namespace polyad {
namespace {

constexpr Seconds usual_time{3};

Terminator for_a_while(const Run& run, Seconds time) {
  return Terminator({.stop = run.control.stop, .time_limit = time});
}

struct Trial {
  Statistics stats;
  bool is_complete;
  double seconds;
};

Trial try_counting(const Run& run, Seconds time) {
  Search search(run, for_a_while(run, time), Mode::count, make_idle_sink);
  const Stopwatch watch;
  search.advance(search.begin());
  return {search.take_stats(), !search.problem().stopped(), watch.elapsed().count()};
}

/// Ends early if it fills its memory.
Trial try_listing(const Run& run, Seconds time) {
  const Listing listing{.memory_limit =
                            std::min(memory_limit_of({}), resident_memory() + (std::uint64_t{1} << 30U))};
  const Write nowhere = [](std::string_view /*text*/) {};
  const Terminator by_flag({.stop = run.control.stop});
  Printer printer(run.context, listing, nowhere, by_flag);
  Sorter sorter(run.context, listing, by_flag);
  Search search(run, for_a_while(run, time), Mode::own,
                [&](RunControl& run_control) { return sorter.make_sink(run_control); });
  const Stopwatch watch;
  const bool is_complete = search.advance({.slices = search.plan()}).empty();
  printer.print(sorter.sorted());
  return {search.take_stats(), is_complete, watch.elapsed().count()};
}

/// The weighted sizes of the results that a sample meets.
class Sizes {
 public:
  explicit Sizes(const Context& context)
      : codec_(context), text_(context, ResultFormat::text), jsonl_(context, ResultFormat::jsonl) {}

  void add(const Concept& found, double weight) {
    // A leaf of the search has thousands of like results.
    constexpr std::uint64_t thinning = 31;
    if (++seen_ > thinning * thinning) {
      if (seen_ % thinning != 0) return;
      weight *= thinning;
    }
    const auto length = [&](const Formatter& formatter) {
      line_.clear();
      formatter.append(found, line_);
      return static_cast<double>(line_.size());
    };
    results += weight;
    memory += weight * static_cast<double>(codec_.size_for(found) + ConceptSet::bytes_to_sort);
    text += weight * length(text_);
    jsonl += weight * length(jsonl_);
  }

  double results = 0;
  double memory = 0;
  double text = 0;
  double jsonl = 0;

 private:
  RecordCodec codec_;
  Formatter text_;
  Formatter jsonl_;
  std::string line_;
  std::uint64_t seen_ = 0;
};

Sizes sample_sizes(const Run& run, Seconds time) {
  const Search search(run, for_a_while(run, time), Mode::own, make_idle_sink);
  Sizes sizes(run.context);
  TreeSizeEstimator estimator(search.problem(), search.plan(), 0,
                              [&](const Concept& found, double weight) { sizes.add(found, weight); });
  for (const double beam : {4, 16, 64}) {
    estimator.start_round(beam);
    while (!search.problem().stopped() && estimator.step()) continue;
  }
  return sizes;
}

/// What the threads' estimators have found together.
struct Findings {
  Rounds results;
  Rounds ticks;
  /// The most that an unfinished round had reached.
  TreeSizeEstimator::Figures partial;
  /// By position in the plan: weighted by the beams, like the means.
  std::map<std::uint32_t, TreeSizeEstimator::Figures> slices;
  double beams = 0;

  void add(const TreeSizeEstimator& estimator) {
    results.add(estimator.figures().results, estimator.beam());
    ticks.add(estimator.figures().ticks, estimator.beam());
    beams += estimator.beam();
    for (const TreeSizeEstimator::Node& node : estimator.nodes()) {
      slices[node.slice].results += estimator.beam() * node.figures.results;
      slices[node.slice].ticks += estimator.beam() * node.figures.ticks;
    }
  }
};

/// Each thread widens its beam for as long as that leaves time for several more rounds.
Findings sample_in_parallel(const Search& search, Seconds time, std::size_t most_rounds) {
  constexpr double widest_beam = 8192;
  Findings findings;
  std::mutex mutex;
  tbb::parallel_for(0, tbb::this_task_arena::max_concurrency(), [&](int thread) {
    TreeSizeEstimator estimator(search.problem(), search.plan(), static_cast<std::uint64_t>(thread) + 1);
    double beam = 4;
    for (std::size_t round = 0; round < most_rounds && !search.problem().stopped(); ++round) {
      const Stopwatch watch;
      estimator.start_round(beam);
      while (!search.problem().stopped() && estimator.step()) continue;
      if (watch.elapsed() < time / 16) beam = std::min(2 * beam, widest_beam);

      const std::scoped_lock lock(mutex);
      if (!search.problem().stopped()) findings.add(estimator);
      if (estimator.figures().ticks > findings.partial.ticks) findings.partial = estimator.figures();
    }
  });
  return findings;
}

/// A sample misses a heavy branch more often than it overweighs one, so the range reaches further up.
Guess guess_from(const Rounds& rounds, double partial, std::uint64_t seen) {
  const double value = std::max(rounds.count() > 0 ? rounds.mean() : partial, static_cast<double>(seen));
  const double error = std::min(rounds.relative_error(), 2.0);
  return {std::max(value / (1 + (3 * error)), static_cast<double>(seen)), value, value * (1 + (5 * error))};
}

Guess exactly(double value) { return {value, value, value}; }
Guess operator+(Guess a, Guess b) { return {a.low + b.low, a.value + b.value, a.high + b.high}; }
Guess operator*(Guess a, Guess b) { return {a.low * b.low, a.value * b.value, a.high * b.high}; }
double ratio(double amount, double per) { return per > 0 ? amount / per : 0; }

Confidence confidence_in(const Findings& findings) {
  if (findings.results.count() == 0) return Confidence::at_least;
  return findings.results.count() >= 6 && findings.results.relative_error() < 0.1 ? Confidence::fair
                                                                                  : Confidence::unsure;
}

std::vector<HeavySlice> heaviest_slices(const Findings& findings, PlanRange plan) {
  constexpr std::size_t most = 5;
  std::vector<HeavySlice> slices;
  for (const auto& [position, figures] : findings.slices) {
    if (const auto slice = plan[position].slice)
      slices.push_back({*slice, ratio(figures.ticks / findings.beams, findings.ticks.mean()),
                        figures.results / findings.beams});
  }
  std::ranges::stable_sort(slices, std::greater(), &HeavySlice::share);
  slices.resize(std::min(slices.size(), most));
  return slices;
}

Estimate estimate_in_arena(const Run& run, Seconds time) {
  Stopwatch watch;
  const Terminator by_flag({.stop = run.control.stop});
  run.index->get(run.context, run.tuning, by_flag);
  const Seconds indexing = watch.lap();
  const auto resident = static_cast<double>(resident_memory());
  time = std::max(time - indexing, time / 2);

  const Trial counting = try_counting(run, 0.2 * time);
  const Trial listing = try_listing(run, 0.05 * time);
  const Sizes sizes = sample_sizes(run, 0.15 * time);
  const Search search(run, for_a_while(run, std::max(time - watch.elapsed(), time / 4)), Mode::count,
                      make_idle_sink);
  const Findings findings = sample_in_parallel(search, time, counting.is_complete ? 4 : 1000);

  by_flag.check();

  Estimate estimate{.threads = thread_count(run.control.threads),
                    .heaviest_slices = heaviest_slices(findings, search.plan())};
  estimate.results = exactly(static_cast<double>(counting.stats.reported));
  Guess ticks = exactly(static_cast<double>(counting.stats.ticks));
  const double tick_seconds = ratio(counting.seconds, ticks.value);
  if (!counting.is_complete) {
    estimate.confidence = confidence_in(findings);
    estimate.results = guess_from(findings.results, findings.partial.results, counting.stats.reported);
    ticks = guess_from(findings.ticks, findings.partial.ticks, counting.stats.ticks);
  }

  // A trial sees only the start of the run, with all its data in the caches.
  constexpr Guess pace{0.7, 1, 2};
  constexpr Guess spread{0.8, 1, 1.25};
  const double beyond_counting = listing.seconds - (tick_seconds * static_cast<double>(listing.stats.ticks));
  const double result_seconds =
      ratio(std::max(0.0, beyond_counting), static_cast<double>(listing.stats.reported));
  estimate.count_seconds = (exactly(indexing.count()) + (ticks * exactly(tick_seconds))) * pace;
  estimate.seconds = estimate.count_seconds + (estimate.results * exactly(result_seconds) * pace);
  const auto bytes = [&](double sum) {
    return estimate.results * exactly(ratio(sum, sizes.results)) * spread;
  };
  estimate.memory_bytes = exactly(resident) + bytes(sizes.memory);
  estimate.text_bytes = bytes(sizes.text);
  estimate.jsonl_bytes = bytes(sizes.jsonl);
  return estimate;
}

}  // namespace

Estimate Miner::estimate(const Query& query, const Control& control) const {
  const Run run{*context_,
                {query.target, query.dimensions, query.elements, query.constraints},
                {.threads = control.threads, .stop = control.stop, .kernel = control.kernel},
                {},
                index_};
  return with_threads(control.threads,
                      [&] { return estimate_in_arena(run, control.time_limit.value_or(usual_time)); });
}

}  // namespace polyad
