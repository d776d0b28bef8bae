// The readers, and their table of labels against std::unordered_map.
#include <string>
#include <unordered_map>

#include <benchmark/benchmark.h>
#include <fmt/ranges.h>

#include <polyad/read.hpp>

#include "context/label_table.hpp"
#include "tests/support/models.hpp"
#include "workloads.hpp"

namespace polyad::bench {
namespace {

void time_reading(benchmark::State& state, const std::string& text, const char* name,
                  const Context& context) {
  for ([[maybe_unused]] auto lap : state)
    verify(parse_context(text, name).context.tuple_count(), context.tuple_count());
  state.SetBytesProcessed(state.iterations() * std::ssize(text));
}

void read_list(benchmark::State& state, const char* name, const char* line) {
  const Context context = workload("skewed-3").make();
  std::string text;
  // A stride that is prime to the count shuffles the lines.
  for (std::size_t k = 0; k < context.tuple_count(); ++k) {
    const auto tuple = context.tuple(k * 1'000'003 % context.tuple_count());
    text += fmt::format(fmt::runtime(line), tuple[0] + 1, tuple[1] + 1, tuple[2] + 1);
  }
  time_reading(state, text, name, context);
}
BENCHMARK_CAPTURE(read_list, numbers, "f.tsv", "{}\t{}\t{}\n")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(read_list, quoted, "f.csv", "\"user {}\",\"item, {}\",\"a rather long tag {}\"\n")
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(read_list, tns, "f.tns", "{} {} {} 1.0\n")->Unit(benchmark::kMillisecond);

void read_table(benchmark::State& state, ContextFormat format) {
  constexpr std::size_t rows = 10'000;
  constexpr std::size_t columns = 100;
  std::string cxt = fmt::format("B\n\n{}\n{}\n\n", rows, columns);
  for (std::size_t k = 0; k < rows + columns; ++k) cxt += fmt::format("name {}\n", k);
  std::vector<std::string> crosses(rows, std::string(columns, '.'));
  std::vector<std::string> items(rows);
  const Context context = generate::uniform({rows, columns}, 0.2, 1);
  for (std::size_t t = 0; t < context.tuple_count(); ++t) {
    crosses[context.tuple(t)[0]][context.tuple(t)[1]] = 'X';
    items[context.tuple(t)[0]] += fmt::format("{} ", context.tuple(t)[1]);
  }
  if (format == ContextFormat::cxt) {
    time_reading(state, fmt::format("{}{}", cxt, fmt::join(crosses, "\n")), "f.cxt", context);
  } else {
    time_reading(state, fmt::format("{}", fmt::join(items, "\n")), "f.dat", context);
  }
}
BENCHMARK_CAPTURE(read_table, cxt, ContextFormat::cxt)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(read_table, fimi, ContextFormat::fimi)->Unit(benchmark::kMillisecond);

class StandardTable {
 public:
  Id intern(std::string_view label) {
    return ids_.try_emplace(label, static_cast<Id>(ids_.size())).first->second;
  }

 private:
  std::unordered_map<std::string_view, Id> ids_;
};

template <class Table>
void intern_labels(benchmark::State& state) {
  constexpr std::size_t distinct = 20'000;
  std::vector<std::string> cells(1'000'000);
  for (std::size_t k = 0; k < cells.size(); ++k) cells[k] = std::to_string(k * k / 7 % distinct);
  for (std::size_t k = 0; k < distinct; ++k) cells[k] = std::to_string(k);
  for ([[maybe_unused]] auto lap : state) {
    Table table;
    for (const std::string& cell : cells) benchmark::DoNotOptimize(table.intern(cell));
    verify(table.intern("new"), distinct);
  }
  state.SetItemsProcessed(state.iterations() * std::ssize(cells));
}
BENCHMARK(intern_labels<LabelTable>)->Unit(benchmark::kMillisecond);
BENCHMARK(intern_labels<StandardTable>)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace polyad::bench
