#include "cover/set_listing.hpp"

#include <atomic>
#include <mutex>

#include <tbb/parallel_sort.h>

#include "cover/row_finder.hpp"
#include "miner/enumeration.hpp"

namespace polyad {
namespace {

/// The sets that all threads have listed, and what they have cost.
struct SetListing {
  /// The bytes include what the reductions and the local search will take for the sets.
  [[nodiscard]] bool fits() const {
    constexpr std::size_t bytes_for_a_set = 160;
    constexpr std::size_t bytes_for_a_row = 20;
    return rows <= limits.listed_rows && steps <= limits.listing_steps &&
           (bytes_for_a_row * rows) + (bytes_for_a_set * concepts) <= free_bytes;
  }

  const WorkLimits& limits;
  RecordCodec codec;
  RowFinder finder;
  std::uint64_t concepts;
  std::uint64_t free_bytes;

  std::atomic<std::uint64_t> rows = 0;
  std::atomic<std::uint64_t> steps = 0;
  std::mutex mutex{};
  std::vector<Rows> sets{};
};

/// Turns one thread's concepts into sets, and stops the search once the listing is too large.
class SetSink final : public Sink {
 public:
  SetSink(SetListing& listing, RunControl& run_control) : listing_(listing), run_control_(run_control) {}

  void take(Record record, bool /*unique*/) override {
    if (run_control_.state() == RunState::stop) return;
    listing_.codec.unpack(record, found_);
    std::uint64_t steps = 0;
    Rows rows = listing_.finder.rows_within(std::span(std::as_const(found_.components)), steps);
    listing_.rows += rows.size();
    listing_.steps += steps;
    rows.shrink_to_fit();
    if (!rows.empty()) sets_.push_back(std::move(rows));
    if (!listing_.fits()) run_control_.stop(Stop::limit);
  }

  void flush() override {
    const std::scoped_lock lock(listing_.mutex);
    std::ranges::move(std::exchange(sets_, {}), std::back_inserter(listing_.sets));
  }

 private:
  SetListing& listing_;
  RunControl& run_control_;
  Concept found_;
  std::vector<Rows> sets_;
};

}  // namespace

std::optional<SetSystem> list_sets(const IndexedContext& indexed, const Weights& weights, const Query& query,
                                   Kernel kernel, const Call& call, const WorkLimits& limits) {
  if (is_late(call) || !has_room_for(call, RowFinder::bytes_for(indexed.context, weights)))
    return std::nullopt;
  const auto search = [&](Control control, Mode mode, MakeSink make_sink) {
    control.kernel = kernel;
    const Run run = indexed.run(query, call.for_step(std::move(control)));
    try {
      const Summary summary =
          Enumeration(run, Call(run.control).without_memory_check(), mode, std::move(make_sink)).run();
      return summary.complete && !is_late(call) ? std::optional(summary.results) : std::nullopt;
    } catch (const MemoryExceeded&) {
      return std::optional<std::uint64_t>();
    }
  };
  // A count is faster than a listing, and most often shows that the concepts are too many. If it takes half
  // of the time, the listing would not end in the other half.
  Control counting{.limit = limits.listed_concepts};
  if (const std::optional<Seconds> left = call.time_left()) counting.time_limit = *left / 2;
  const std::optional<std::uint64_t> concepts = search(counting, Mode::count, make_idle_sink);
  if (!concepts) return std::nullopt;

  SetListing listing{limits, RecordCodec(indexed.context), RowFinder(indexed.walker, weights), *concepts,
                     free_memory(call)};
  const auto make_sink = [&](RunControl& control) { return std::make_unique<SetSink>(listing, control); };
  if (!search({}, Mode::own, make_sink) || !listing.fits()) return std::nullopt;

  SetSystem system{Weights(weights.size()), std::move(listing.sets)};
  tbb::parallel_sort(system.sets);
  system.sets.erase(std::ranges::unique(system.sets).begin(), system.sets.end());
  for (const Rows& set : system.sets) {
    for (const Row row : set) system.weights[row] = weights[row];
  }
  return system;
}

}  // namespace polyad
