// Times the search of one slice of each workload, with the index at hand: by the kernels of each CPU, with
// BoxSearch for every tensor, and by lists of tuples alone.
#include <vector>

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include "enumerate/worker.hpp"
#include "support/cpu.hpp"
#include "workloads.hpp"

namespace polyad::bench {
namespace {

std::uint64_t count_slice(const Problem& problem, Element slice) {
  std::vector<Unit> units{{.slice = slice}};
  Worker worker(
      problem, [](Record /*found*/, bool /*unique*/) {},
      [&](Unit part) { units.push_back(std::move(part)); });
  std::uint64_t results = 0;
  while (!units.empty()) {
    const Unit unit = std::move(units.back());
    units.pop_back();
    results += worker.run(unit).reported;
  }
  return results;
}

void add(std::string_view name, std::string_view method, Kernel kernel, Tuning tuning) {
  const auto run = [=](benchmark::State& state) {
    const Context context = workload(name).make();
    const Element slice{0, 0};
    const Selection selection(context, {.elements = {slice}, .constraints = {{1}}});
    const Index index(context, tuning.index, ForEach());
    const Problem problem{context, index, selection, Mode::count, kernel, tuning};
    const std::uint64_t expected = workload(name).introducers_of_first;
    for ([[maybe_unused]] auto lap : state) verify(count_slice(problem, slice), expected);
    state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(expected));
  };
  benchmark::RegisterBenchmark(fmt::format("{}/{}", name, method).c_str(), run)
      ->Unit(benchmark::kMicrosecond);
}

// NOLINTNEXTLINE(bugprone-throwing-static-initialization): as Google Benchmark's own macros register.
const bool slices_are_registered = [] {
  for (const char* const name : {"dense-3", "wide-3", "dense-4", "dense-5", "skewed-3", "skewed-4"}) {
    for (const Kernel kernel : runnable_kernels()) add(name, name_of(kernel), kernel, {});
    add(name, "boxes", runnable_kernels().back(), {.subset_axes = 0});
    add(name, "lists", Kernel::portable, {.use_matrix_kernel = false, .use_tensor_kernel = false});
  }
  return true;
}();

}  // namespace
}  // namespace polyad::bench
