// Two short trial runs give the time for a tick and for a listed byte. Samples of the tree give the numbers
// of both.
#include <algorithm>
#include <array>
#include <map>
#include <mutex>
#include <set>

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <polyad/miner.hpp>

#include "miner/search.hpp"
#include "sinks/sorter.hpp"
#include "support/for_each.hpp"
#include "support/resources.hpp"
#include "support/stopwatch.hpp"

namespace polyad {
namespace {

constexpr Seconds usual_time{3};

struct Trial {
  Statistics stats;
  double seconds;
  bool is_complete = false;
  double text_bytes = 0;
};

Trial try_counting(const Run& run, const Call& call, Seconds time) {
  Search search(run, call.for_at_most(time), Mode::count, make_idle_sink);
  const Stopwatch watch;
  search.advance(search.begin());
  return {search.take_stats(), watch.elapsed().count(), !search.problem().stopped()};
}

/// Lists results for this long, or until they fill a gigabyte or the memory limit.
Trial try_listing(const Run& run, const Call& call, Seconds time) {
  const std::uint64_t memory =
      std::min(call.memory_limit(), resident_memory_bytes() + (std::uint64_t{1} << 30U));
  std::size_t bytes = 0;
  const Write nowhere = [&](std::string_view text) { bytes += text.size(); };
  Printer printer(run.context, {}, nowhere, call);
  Sorter sorter(run.context, call, 0, {memory});
  // The plan may take longer than the trial.
  Search search(run, call.for_at_most(4 * time), Mode::own,
                [&](RunControl& run_control) { return sorter.make_sink(run_control); });
  const Stopwatch watch;
  search.advance({.slices = search.plan()}, time);
  printer.print(sorter.sorted());
  return {.stats = search.take_stats(),
          .seconds = watch.elapsed().count(),
          .text_bytes = static_cast<double>(bytes)};
}

/// The bytes that a result takes on average, from the rounds of a sample.
class Sizes {
 public:
  enum Form : std::uint8_t { memory, text, jsonl };

  explicit Sizes(const Context& context)
      : codec_(context), text_(context, ResultFormat::text), jsonl_(context, ResultFormat::jsonl) {}

  /// A leaf has thousands of like results, so most small ones are passed over. A few large ones may be most
  /// of a listing, so none of those is.
  void add(Record record, double weight) {
    const auto elements = static_cast<double>(codec_.symbols(record));
    const double chance = ++seen_ <= 1024 ? 1 : std::min(elements / 256, 1.0);
    results_ += weight;
    credit_ += chance;
    if (credit_ < 1) return;
    credit_ -= 1;
    Concept found;
    codec_.unpack(record, found);
    const auto length = [&](const Formatter& formatter) {
      line_.clear();
      formatter.append(found, line_);
      return line_.size();
    };
    const std::array sizes{codec_.size_of(record) + ConceptSet::bytes_to_sort, length(text_), length(jsonl_)};
    for (std::size_t form = 0; form < sizes.size(); ++form)
      bytes_[form] += weight / chance * static_cast<double>(sizes[form]);
  }

  void end_round(double beam) {
    for (std::size_t form = 0; form < bytes_.size() && results_ > 0; ++form)
      means_[form].add(bytes_[form] / results_, beam);
    bytes_ = {};
    results_ = 0;
  }

  /// Rounds that agree may all have missed the same rare, large results.
  [[nodiscard]] Guess of_a_result(Form form) const {
    const double error = std::min(means_[form].relative_error(), 0.5);
    return {means_[form].mean() / (1.25 + (2 * error)), means_[form].mean(),
            means_[form].mean() * (1.25 + (4 * error))};
  }

 private:
  RecordCodec codec_;
  Formatter text_;
  Formatter jsonl_;
  std::string line_;
  std::uint64_t seen_ = 0;
  double credit_ = 0;
  double results_ = 0;
  std::array<double, 3> bytes_{};
  std::array<Rounds, 3> means_;
};

Sizes sample_sizes(const Run& run, const Call& call, Seconds time) {
  const Search search(run, call.for_at_most(time), Mode::own, make_idle_sink);
  Sizes sizes(run.context);
  TreeSizeEstimator estimator(search.problem(), search.plan(), 0,
                              [&](Record found, double weight) { sizes.add(found, weight); });
  for (const double beam : {4, 8, 16, 32, 64}) {
    estimator.start_round(beam);
    while (!search.problem().stopped() && estimator.step()) continue;
    // A round that is cut short has seen only the top of the trees, but is better than none.
    if (!search.problem().stopped() || beam == 4) sizes.end_round(beam);
  }
  return sizes;
}

/// What the threads' estimators have found together.
struct Findings {
  Rounds results;
  Rounds ticks;
  /// The most that an unfinished round had reached.
  TreeSizeEstimator::Figures partial;
  /// The figures of each slice, by its position in the plan. Like the means, they are weighted by the beams.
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

  [[nodiscard]] TreeSizeEstimator::Figures mean_of(std::uint32_t position) const {
    const auto found = slices.find(position);
    if (found == slices.end()) return {};
    return {.results = found->second.results / beams, .ticks = found->second.ticks / beams};
  }
};

/// Each thread widens its beam for as long as that leaves time for several more rounds.
Findings sample_in_parallel(const Problem& problem, PlanRange plan, Seconds time, std::size_t most_rounds) {
  constexpr double widest_beam = 8192;
  Findings findings;
  std::mutex mutex;
  tbb::parallel_for(0, tbb::this_task_arena::max_concurrency(), [&](int thread) {
    TreeSizeEstimator estimator(problem, plan, static_cast<std::uint64_t>(thread) + 1);
    double beam = 4;
    for (std::size_t round = 0; round < most_rounds && !problem.stopped(); ++round) {
      const Stopwatch watch;
      estimator.start_round(beam);
      while (!problem.stopped() && estimator.step()) continue;
      if (watch.elapsed() < time / 16) beam = std::min(2 * beam, widest_beam);

      const std::scoped_lock lock(mutex);
      if (!problem.stopped()) findings.add(estimator);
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

/// The positions of the slices that seem heaviest: the first of the plan, and the first by their samples.
std::set<std::uint32_t> likely_heaviest(const Findings& findings, PlanRange plan, std::size_t count) {
  std::vector<std::pair<double, std::uint32_t>> by_ticks;
  by_ticks.reserve(findings.slices.size());
  for (const auto& [position, figures] : findings.slices) by_ticks.emplace_back(figures.ticks, position);
  std::ranges::sort(by_ticks, std::greater());
  std::set<std::uint32_t> likely;
  for (std::uint32_t k = 0; k < std::min(count, plan.size()); ++k) {
    likely.insert(k);
    if (k < by_ticks.size()) likely.insert(by_ticks[k].second);
  }
  return likely;
}

/// A sample of all slices meets each so seldom that the largest figures are those of the luckiest. So the
/// likely ones are sampled afresh, each alone, and those figures decide.
std::vector<HeavySlice> heaviest_slices(const Run& run, const Call& call, const Search& search,
                                        const Findings& findings, Seconds time, double all_ticks) {
  constexpr std::size_t most = 5;
  constexpr std::size_t enough_rounds = 6;
  if (run.query.target != Target::introducers) return {};
  const std::set<std::uint32_t> likely = likely_heaviest(findings, search.plan(), most);
  std::vector<HeavySlice> slices;
  for (const std::uint32_t position : likely) {
    const PlanRange alone = search.plan().subspan(position, 1);
    // NOLINTNEXTLINE(misc-const-correctness): its own thread changes it.
    RunControl run_control(call.for_at_most(time / likely.size()));
    Problem problem = search.problem();
    problem.run_control = &run_control;
    const Findings own = sample_in_parallel(problem, alone, time / likely.size(), enough_rounds);
    // A slice with no time for a round of its own keeps its first figures. The fewer rounds it has, the
    // larger its share must be, or it may be luck.
    const double least_share = own.beams > 0 ? 0.05 : 0.2;
    const TreeSizeEstimator::Figures figures = own.beams > 0 ? own.mean_of(0) : findings.mean_of(position);
    if (figures.ticks > (own.ticks.count() >= enough_rounds ? 0 : least_share * all_ticks))
      slices.push_back({alone.front().slice.value_or(Element{}),
                        std::min(ratio(figures.ticks, all_ticks), 1.0), figures.results});
  }
  std::ranges::stable_sort(slices, std::greater(), &HeavySlice::share);
  slices.resize(std::min(slices.size(), most));
  return slices;
}

Estimate estimate_in_arena(const Run& run, const Call& call, Seconds time) {
  Stopwatch watch;
  run.index->get(run.context, run.tuning, call);
  const Seconds indexing = watch.lap();
  const auto resident = static_cast<double>(resident_memory_bytes());
  time = std::max(time - indexing, time / 2);

  const Trial counting = try_counting(run, call, 0.2 * time);
  const Trial listing = try_listing(run, call, 0.05 * time);
  const Sizes sizes = sample_sizes(run, call, 0.15 * time);
  const Search search(run, call.for_at_most(std::max((0.85 * time) - watch.elapsed(), time / 4)), Mode::count,
                      make_idle_sink);
  const Findings findings =
      sample_in_parallel(search.problem(), search.plan(), time, counting.is_complete ? 4 : 1000);

  Estimate estimate{.threads = call.threads()};
  estimate.results = exactly(static_cast<double>(counting.stats.reported));
  Guess ticks = exactly(static_cast<double>(counting.stats.ticks));
  const double tick_seconds = ratio(counting.seconds, ticks.value);
  if (!counting.is_complete) {
    estimate.confidence = confidence_in(findings);
    estimate.results = guess_from(findings.results, findings.partial.results, counting.stats.reported);
    ticks = guess_from(findings.ticks, findings.partial.ticks, counting.stats.ticks);
  }
  estimate.heaviest_slices = heaviest_slices(run, call, search, findings, 0.15 * time, ticks.value);
  call.check();

  // A trial sees only the start of the run, with all its data in the caches.
  constexpr Guess pace{0.7, 1, 2};
  const double beyond_counting = listing.seconds - (tick_seconds * static_cast<double>(listing.stats.ticks));
  // The first results may be far larger than the usual one, so the time goes by their text.
  const double byte_seconds = ratio(std::max(0.0, beyond_counting), listing.text_bytes);
  estimate.count_seconds = (exactly(indexing.count()) + (ticks * exactly(tick_seconds))) * pace;
  // The set's table and the threads' buffers come on top of the records, by as much again at most.
  constexpr Guess overhead{1, 1.3, 2};
  estimate.memory_bytes =
      (exactly(resident) + (estimate.results * sizes.of_a_result(Sizes::memory))) * overhead;
  estimate.text_bytes = estimate.results * sizes.of_a_result(Sizes::text);
  estimate.jsonl_bytes = estimate.results * sizes.of_a_result(Sizes::jsonl);
  estimate.seconds = estimate.count_seconds + (estimate.text_bytes * exactly(byte_seconds) * pace);
  return estimate;
}

}  // namespace

std::string_view name_of(Confidence confidence) {
  return std::array{"exact", "fair", "unsure", "at-least"}.at(static_cast<std::size_t>(confidence));
}

Estimate Miner::estimate(const Query& query, const Control& control) const {
  const Run run{*context_,
                {query.target, query.dimensions, query.elements, query.constraints},
                {.threads = control.threads, .kernel = control.kernel},
                {},
                index_};
  // The time limit is how long to sample, and the trial listing fits itself to the memory limit.
  const Call call(control);
  const Call sampling = call.without_time_limit().without_memory_check();
  return call.execute([&] {
    return estimate_in_arena(run, sampling, std::max(call.time_left().value_or(usual_time), Seconds()));
  });
}

}  // namespace polyad
