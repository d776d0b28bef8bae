// Races the counter of the search for the worst context against the engine, on the same contexts.
#include <benchmark/benchmark.h>

#include <polyad/miner.hpp>

#include "study/worst/subset_counter.hpp"
#include "workloads.hpp"

namespace polyad::bench {
namespace {

Context latin_context(const benchmark::State& state) {
  return generate::latin(state.range(0), state.range(1));
}

std::uint64_t count_by_engine(const Context& context, Target target) {
  return Miner(context).count({target}, {.threads = 1}).results;
}

void by_subsets(benchmark::State& state, Target target) {
  const Context context = latin_context(state);
  const std::uint64_t expected = count_by_engine(context, target);
  const study::TinyContext tiny(context);
  study::SubsetCounter counter(tiny.shape(),
                               target == Target::concepts ? Objective::concepts : Objective::introducers);
  for ([[maybe_unused]] auto lap : state) verify(counter.count(tiny), expected);
  state.SetItemsProcessed(state.iterations());
}

void by_engine(benchmark::State& state, Target target) {
  const Context context = latin_context(state);
  const std::uint64_t expected = count_by_engine(context, target);
  for ([[maybe_unused]] auto lap : state) verify(count_by_engine(context, target), expected);
  state.SetItemsProcessed(state.iterations());
}

void on_cubes(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgNames({"arity", "side"})->Args({3, 5})->Args({3, 6})->Args({3, 10})->Args({4, 5});
}

// NOLINTBEGIN(bugprone-throwing-static-initialization)
BENCHMARK_CAPTURE(by_subsets, concepts, Target::concepts)->Apply(on_cubes);
BENCHMARK_CAPTURE(by_subsets, introducers, Target::introducers)->Apply(on_cubes);
BENCHMARK_CAPTURE(by_engine, concepts, Target::concepts)->Apply(on_cubes);
BENCHMARK_CAPTURE(by_engine, introducers, Target::introducers)->Apply(on_cubes);
// NOLINTEND(bugprone-throwing-static-initialization)

}  // namespace
}  // namespace polyad::bench
