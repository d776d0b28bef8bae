// The word-parallel steps of the kernels, each against the plain way to do it.
#include <array>
#include <random>
#include <vector>

#include <benchmark/benchmark.h>
#include <boost/dynamic_bitset.hpp>

#include "kernels/matrix/row_tables.hpp"
#include "support/bitset.hpp"
#include "support/cpu.hpp"
#include "workloads.hpp"

namespace polyad::bench {
namespace {

constexpr std::size_t row_count = 48;
constexpr std::size_t words = 4;
using Columns = Bits<words>;

/// Rows of 256 columns that are seven eighths full, and sets of about six of them.
struct Sample {
  std::vector<std::array<Word, words>> rows{row_count};
  std::vector<Word> sets;
  std::uint64_t common_columns = 0;  // Summed over the sets.

  Sample() {
    std::mt19937_64 random(1);
    const auto one_in_eight = [&] {
      Word bits = all_ones;
      for (int k = 0; k < 3; ++k) bits &= random();
      return bits;
    };
    for (auto& row : rows) std::ranges::generate(row, [&] { return ~one_in_eight(); });
    while (sets.size() < 100'000) {
      if (const Word set = one_in_eight() & low_bits(row_count); count(set) >= 2) sets.push_back(set);
    }
    for (const Word set : sets) {
      for (std::size_t w = 0; w < words; ++w) {
        Word common = all_ones;
        for (const unsigned row : Ones(set)) common &= rows[row][w];
        common_columns += count(common);
      }
    }
  }
};

struct Common {
  Columns columns;

  static Common of_no_row() { return {Columns::full()}; }
  [[nodiscard]] Common with(const Common& other) const { return {columns & other.columns}; }
};

template <class CountCommon>
void time_closures(benchmark::State& state, const Sample& sample, Kernel kernel,
                   const CountCommon& count_common) {
  for ([[maybe_unused]] auto lap : state) {
    std::uint64_t total = 0;
    dispatch(choose_cpu(kernel), [&](auto /*target*/) {
      for (const Word set : sample.sets) total += count_common(set);
    });
    verify(total, sample.common_columns);
  }
  state.SetItemsProcessed(state.iterations() * std::ssize(sample.sets));
}

void closure(benchmark::State& state, bool by_tables, Kernel kernel) {
  const Sample sample;
  std::array<Common, row_count> rows;
  for (std::size_t k = 0; k < row_count; ++k) rows[k] = {Columns::load(sample.rows[k].data())};
  RowTables<Common> tables;
  tables.build(rows, 7);
  if (by_tables) {
    time_closures(state, sample, kernel, [&](Word set) { return tables.sum(set).columns.size(); });
  } else {
    time_closures(state, sample, kernel,
                  [&](Word set) { return RowScan{rows.data()}.sum(set).columns.size(); });
  }
}
BENCHMARK_CAPTURE(closure, tables, true, Kernel::automatic);
BENCHMARK_CAPTURE(closure, tables_portable, true, Kernel::portable);
BENCHMARK_CAPTURE(closure, scan, false, Kernel::automatic);
BENCHMARK_CAPTURE(closure, scan_portable, false, Kernel::portable);

void closure_dynamic_bitset(benchmark::State& state) {
  const Sample sample;
  std::vector<boost::dynamic_bitset<Word>> rows;
  rows.reserve(row_count);
  for (const auto& row : sample.rows) rows.emplace_back(row.begin(), row.end());
  boost::dynamic_bitset<Word> common(Columns::capacity);
  time_closures(state, sample, Kernel::automatic, [&](Word set) {
    common.set();
    for (const unsigned row : Ones(set)) common &= rows[row];
    return common.count();
  });
}
BENCHMARK(closure_dynamic_bitset);

using Square = std::array<Word, word_bits>;

void transpose_bit_by_bit(Square& square) {
  Square columns{};
  for (unsigned row = 0; row < word_bits; ++row) {
    for (const unsigned column : Ones(square[row])) columns[column] |= bit(row);
  }
  square = columns;
}

template <void Transpose(Square&)>
void transpose(benchmark::State& state) {
  Square original;
  std::ranges::generate(original, std::mt19937_64(1));
  Square expected = original;
  transpose_bit_by_bit(expected);
  for ([[maybe_unused]] auto lap : state) {
    Square square = original;
    benchmark::DoNotOptimize(square);
    dispatch(choose_cpu(Kernel::automatic), [&](auto /*target*/) { Transpose(square); });
    verify(square == expected ? 1 : 0, 1);
  }
}
BENCHMARK(transpose<transpose_square<>>);
BENCHMARK(transpose<transpose_bit_by_bit>);

}  // namespace
}  // namespace polyad::bench
