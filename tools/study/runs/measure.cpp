#include "study/runs/measure.hpp"

#include <fstream>

#include <sys/utsname.h>

#include "support/for_each.hpp"
#include "support/resources.hpp"
#include "support/stopwatch.hpp"

namespace polyad::study {
namespace {

std::string describe_machine() {
  utsname system{};
  uname(&system);
  std::string processor = system.machine;
  std::ifstream facts("/proc/cpuinfo");
  for (std::string line; std::getline(facts, line);) {
    if (!line.starts_with("model name")) continue;
    processor = trim(std::string_view(line).substr(line.find(':') + 1));
    break;
  }
  return fmt::format("{} / {} / {}", processor, counted(thread_count(0), "core"), system.sysname);
}

}  // namespace

bool has_tried(const Row& row, const CountColumns& columns, std::optional<Seconds> limit) {
  return row[columns.status] == "complete" || (limit && row.number(columns.time_limit) >= limit->count());
}

bool lacks_estimate(const Row& row, const CountColumns& columns) {
  return row[columns.status] == "time-limit" && row[columns.confidence].empty();
}

Measurer::Count Measurer::count(const Miner& miner, Target target, const Control& control) const {
  const bool is_one_of_many = meter_ == nullptr;
  const Seconds cpu_before = cpu_time(is_one_of_many);
  const Stopwatch watch;
  Summary summary = miner.count({target}, call_.for_step(control));
  call_.check();
  return {std::move(summary), watch.elapsed(), cpu_time(is_one_of_many) - cpu_before};
}

// Short runs are repeated, each with an index of its own to build.
Measurer::Count Measurer::best_time(Row& row) const {
  constexpr int most_runs = 5;
  constexpr Seconds enough{0.25};
  const Control control{.threads = static_cast<std::size_t>(row.number("threads")),
                        .time_limit = untimed_.time_limit,
                        .algorithm = row["algorithm"] == "paper" ? Algorithm::paper : Algorithm::fast};
  meter_->lap();
  Count best = count(Miner(context_), Target::introducers, control);
  for (int runs = 1; runs < most_runs && best.summary.complete && runs * best.seconds < enough; ++runs) {
    Count next = count(Miner(context_), Target::introducers, control);
    if (next.summary.complete && next.seconds < best.seconds) best = std::move(next);
  }
  const double load = meter_->lap();
  row.set("load", fmt::format("{:.1f}", load));
  row.set("busy", LoadMeter::is_busy(load) ? "yes" : "no");
  return best;
}

void Measurer::fill_count(Row& row, const CountColumns& columns, const Summary& summary) const {
  // The limit is written in full, so that it compares as equal when it is read back.
  row.set(columns.time_limit,
          untimed_.time_limit && !summary.complete ? fmt::to_string(untimed_.time_limit->count()) : "");
  // An earlier estimate says more than a new lower bound.
  if (!summary.complete && row[columns.status] == "estimated") return;
  row.set(columns.count, summary.results);
  row.set(columns.status, summary.complete ? "complete" : "time-limit");
  for (const std::string_view column : {columns.low, columns.high, columns.confidence}) row.set(column, "");
}

void Measurer::fill_introducers(Row& row) {
  static const std::string machine = describe_machine();
  // The index of an earlier row must not count for this one.
  miner_ = Miner(context_);
  if (meter_ != nullptr) reset_peak_memory();
  const auto [summary, seconds, cpu_seconds] =
      row.is_timed() ? best_time(row) : count(miner_, Target::introducers, untimed_);
  fill_count(row, introducer_columns, summary);
  row.set("tuples", context_.tuple_count());
  if (!row.is_timed()) row.set("threads", summary.threads);
  row.set("seconds", seconds.count());
  row.set("cpu_seconds", cpu_seconds.count());
  row.set("peak_memory_bytes", peak_memory_bytes());
  // This figure is a lower bound, until `fill_bounds` measures the slices.
  row.set("slice_concepts", std::max(summary.slice_concepts, summary.results));
  row.set("search_nodes", summary.search_nodes);
  row.set("extension_work", summary.extension_work);
  row.set("kernel", summary.kernel);
  row.set("machine", machine);
  fill_bounds(row);
}

void Measurer::fill_bounds(Row& row) {
  const Shape shape = context_.shape();
  const double bound = most_slice_concepts_log2(shape);
  row.set("bound_log2", bound);
  row.set("work_bound_log2", bound + cells_log2(shape));
  if (!row.is_complete()) return;

  // Measuring each slice adds to the time and to the work, so it has a run of its own. That needs no limit,
  // since nearly the same search has just ended within one.
  if (!dimensions_)
    dimensions_ =
        count(miner_, Target::introducers, {.threads = untimed_.threads, .measure = true}).summary.dimensions;
  std::vector<double> slices_log2;
  std::uint64_t largest = 0;
  std::uint64_t in_all = 0;
  for (const DimensionCounters& dimension : *dimensions_) {
    slices_log2.push_back(std::log2(static_cast<double>(dimension.most_slice_concepts)));
    largest = std::max(largest, dimension.most_slice_concepts);
    in_all += dimension.slice_concepts;
  }
  row.set("slice_concepts", in_all);
  const double measured_bound = slice_concepts_log2(shape, slices_log2);
  row.set("measured_bound_log2", measured_bound);
  row.set("measured_work_bound_log2", measured_bound + cells_log2(shape));
  row.set("largest_slice", largest);
}

void Measurer::fill_concepts(Row& row) {
  if (!concepts_) concepts_ = count(miner_, Target::concepts, untimed_).summary;
  fill_count(row, concept_columns, *concepts_);
}

void Measurer::fill_estimate(Row& row, const CountColumns& columns) {
  if (!estimates_.contains(columns.target)) {
    const Seconds time = std::clamp(untimed_.time_limit.value_or(Seconds()), Seconds(3), Seconds(60));
    estimates_[columns.target] =
        miner_.estimate({columns.target}, call_.for_step({.threads = untimed_.threads, .time_limit = time}));
    call_.check();
  }
  const Estimate& estimate = estimates_.at(columns.target);
  row.set(columns.confidence, name_of(estimate.confidence));
  if (estimate.confidence == Confidence::at_least) return;
  const double found = row.number(columns.count);
  const double bound = std::exp2(columns.bound_log2(context_.shape()));
  const auto whole = [&](double guess) { return std::round(std::max(std::min(guess, bound), found)); };
  row.set(columns.status, "estimated");
  row.set(columns.count, whole(estimate.results.value));
  row.set(columns.low, whole(estimate.results.low));
  row.set(columns.high, whole(estimate.results.high));
}

}  // namespace polyad::study
