// These benchmarks time orders, from a list of results to their covers, and reductions. The right answers are
// known by construction.
#include <benchmark/benchmark.h>

#include <polyad/miner.hpp>
#include <polyad/order.hpp>
#include <polyad/reduce.hpp>

#include "generate/models.hpp"
#include "workloads.hpp"

namespace polyad::bench {
namespace {

void order(benchmark::State& state, const Context& context, const Result& result, std::uint64_t covers) {
  for ([[maybe_unused]] auto lap : state)
    verify(order_of(context, result.concepts, {}, {.threads = 1}).covers.size(), covers);
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(covers));
}

void chain(benchmark::State& state) {
  constexpr std::size_t side = 2000;
  const Context context = generate::where({side, side}, [](auto cell) { return cell[1] <= cell[0]; });
  order(state, context, Miner(context).collect(), side - 1);
}

/// The order has two levels, with nearly every edge between them.
void crown(benchmark::State& state) {
  constexpr std::size_t side = 500;
  const Context context = generate::contranominal(2, side);
  order(state, context, Miner(context).collect(), side * (side - 1));
}

void boolean_lattice(benchmark::State& state) {
  constexpr std::size_t side = 16;
  const Context context = generate::contranominal(2, side);
  order(state, context, Miner(context).collect({Target::concepts}), side << (side - 1));
}

/// Each row but the first ten repeats one of them.
void repeated_rows(benchmark::State& state) {
  constexpr std::size_t rows = 100'000;
  constexpr std::size_t side = 10;
  const Context context = generate::where({rows, side}, [](auto cell) { return cell[0] % side != cell[1]; });
  for ([[maybe_unused]] auto lap : state)
    verify(reduce(context, {.threads = 1}).context.tuple_count(), side * (side - 1));
}

BENCHMARK(chain)->Unit(benchmark::kMillisecond);
BENCHMARK(crown)->Unit(benchmark::kMillisecond);
BENCHMARK(boolean_lattice)->Unit(benchmark::kMillisecond);
BENCHMARK(repeated_rows)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace polyad::bench
