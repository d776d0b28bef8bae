// Times whole runs, from a context in memory to a count or to formatted results. The baseline is `paper`.
#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <polyad/polyad.hpp>

#include "workloads.hpp"

namespace polyad::bench {
namespace {

using Job = std::uint64_t (*)(const Context&, const Control&);

Query no_empty_component() { return {.constraints = {{1}}}; }

std::uint64_t count_all(const Context& context, const Control& control) {
  return Miner(context).count(no_empty_component(), control).results;
}

std::uint64_t list(const Context& context, const Control& control) {
  const Write nowhere = [](std::string_view text) { benchmark::DoNotOptimize(text); };
  return Miner(context)
      .write(no_empty_component(), {.format = ResultFormat::jsonl}, nowhere, control)
      .summary.results;
}

std::uint64_t pull(const Context& context, const Control& control) {
  Batches batches = Miner(context).batches(no_empty_component(), control);
  while (!batches.next().empty()) continue;
  return batches.finish().results;
}

void add(std::string_view name, const Workload& workload, Job job, const Control& control) {
  const auto run = [=](benchmark::State& state) {
    const Context context = workload.make();
    for ([[maybe_unused]] auto lap : state) verify(job(context, control), workload.introducers);
    state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(workload.introducers));
  };
  benchmark::RegisterBenchmark(fmt::format("{}/{}", workload.name, name).c_str(), run)
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
}

// NOLINTNEXTLINE(bugprone-throwing-static-initialization): as Google Benchmark's own macros register.
const bool runs_are_registered = [] {
  for (const Workload& workload : workloads()) {
    if (workload.name.starts_with("long")) continue;
    if (workload.name.starts_with("small")) add("paper", workload, list, {.algorithm = Algorithm::paper});
    add("list", workload, list, {.threads = 1});
    add("count", workload, count_all, {.threads = 1});
    add("batches", workload, pull, {.threads = 1});
    add("list/all-cores", workload, list, {});
    add("count/all-cores", workload, count_all, {});
  }
  return true;
}();

}  // namespace
}  // namespace polyad::bench
