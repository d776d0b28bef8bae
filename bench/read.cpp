// Times the readers on one thread.
#include <string>

#include <benchmark/benchmark.h>
#include <fmt/ranges.h>

#include <polyad/read.hpp>

#include "tests/support/models.hpp"
#include "workloads.hpp"

namespace polyad::bench {
namespace {

constexpr std::size_t rows = 50'000;
constexpr std::size_t columns = 100;

void time_reading(benchmark::State& state, const std::string& text, const char* name, std::size_t tuples,
                  const ReadOptions& options = {}) {
  for ([[maybe_unused]] auto lap : state)
    verify(parse_context(text, name, options, {.threads = 1}).context.tuple_count(), tuples);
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
  time_reading(state, text, name, context.tuple_count());
}
BENCHMARK_CAPTURE(read_list, numbers, "f.tsv", "{}\t{}\t{}\n")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(read_list, quoted, "f.csv", "\"user {}\",\"item, {}\",\"a rather long tag {}\"\n")
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(read_list, tns, "f.tns", "{} {} {} 1.0\n")->Unit(benchmark::kMillisecond);

/// Reads the edges of a random graph in no order. `head` takes the numbers of nodes and of edges.
void read_graph(benchmark::State& state, const char* head, const char* line) {
  constexpr std::size_t nodes = 50'000;
  const Context context = generate::uniform({nodes, nodes}, 0.0004, 1);
  std::string text = fmt::format(fmt::runtime(head), nodes, context.tuple_count());
  for (std::size_t k = 0; k < context.tuple_count(); ++k) {
    const auto edge = context.tuple(k * 10'000'019 % context.tuple_count());
    text += fmt::format(fmt::runtime(line), edge[0] + 1, edge[1] + 1);
  }
  time_reading(state, text, "f", context.tuple_count());
}
BENCHMARK_CAPTURE(read_graph, mtx, "%%MatrixMarket matrix coordinate real general\n{0} {0} {1}\n",
                  "{} {} 0.25\n")
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(read_graph, konect, "% asym unweighted\n% {1} {0} {0}\n", "{} {}\n")
    ->Unit(benchmark::kMillisecond);

/// Reads a random cross table. `row` gives the text of a row from its number and its crosses.
void read_rows(benchmark::State& state, const char* name, const ReadOptions& options, const std::string& head,
               std::string (*row)(Id, const Ids&), const char* tail = "") {
  const Context context = generate::uniform({rows, columns}, 0.2, 1);
  std::vector<Ids> crosses(rows);
  for (std::size_t t = 0; t < context.tuple_count(); ++t)
    crosses[context.tuple(t)[0]].push_back(context.tuple(t)[1]);
  std::string text = head;
  for (Id k = 0; k < rows; ++k) text += row(k, crosses[k]);
  time_reading(state, text + tail, name, context.tuple_count(), options);
}

std::string listed(std::size_t count, const char* pattern, const char* between = "") {
  std::string text;
  for (std::size_t k = 0; k < count; ++k)
    text += (k > 0 ? between : "") + fmt::format(fmt::runtime(pattern), k);
  return text;
}

std::string cells(const Ids& crosses, const char* yes, const char* no, const char* between) {
  std::vector<const char*> row(columns, no);
  for (const Id column : crosses) row[column] = yes;
  return fmt::format("{}\n", fmt::join(row, between));
}

std::string cxt_row(Id /*row*/, const Ids& crosses) { return cells(crosses, "X", ".", ""); }
std::string number_row(Id /*row*/, const Ids& crosses) { return cells(crosses, "12", "0", ","); }
std::string value_row(Id /*row*/, const Ids& crosses) { return cells(crosses, "large", "?", ","); }
std::string fimi_row(Id /*row*/, const Ids& crosses) { return fmt::format("{}\n", fmt::join(crosses, " ")); }
std::string basket_row(Id /*row*/, const Ids& crosses) {
  return fmt::format("item {}\n", fmt::join(crosses, ",item "));
}
std::string list_row(Id row, const Ids& crosses) {
  return fmt::format("u{}\tp{}\n", row, fmt::join(crosses, "\tp"));
}
std::string split_row(Id row, const Ids& crosses) {
  return fmt::format("{},item {}\n", row, fmt::join(crosses, "|item "));
}
std::string record_row(Id row, const Ids& crosses) {
  const std::string start = fmt::format(R"({{"user": "u{}", "item": )", row);
  return fmt::format("{}{}{}}}", row > 0 ? ",\n" : "", start, fmt::join(crosses, "},\n" + start));
}
std::string places_row(Id row, const Ids& crosses) {
  return fmt::format("{}[{}]", row > 0 ? ", " : "", fmt::join(crosses, ", "));
}

BENCHMARK_CAPTURE(read_rows, cxt, "f.cxt", {},
                  fmt::format("B\n\n{}\n{}\n\n{}", rows, columns, listed(rows + columns, "name {}\n")),
                  cxt_row)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(read_rows, fimi, "f.dat", {}, "", fimi_row)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(read_rows, spmf, "f", {}, listed(columns, "@ITEM={0}=item {0}\n"), fimi_row)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(read_rows, baskets, "f.basket", {}, "", basket_row)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(read_rows, lists, "f.rmp", {}, "", list_row)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(read_rows, split, "f.csv", {.split = {{"items", "|"}}}, "id,items\n", split_row)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(read_rows, above, "f.csv", {.above = 0}, listed(columns, "c{}", ",") + "\n", number_row)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(read_rows, scale, "f.csv", {.header = true, .scale = true},
                  listed(columns, "c{}", ",") + "\n", value_row)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(read_rows, arff, "f.arff", {}, listed(columns, "@attribute c{} {{large}}\n") + "@data\n",
                  value_row)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(read_rows, records, "f.json", {}, "[", record_row, "]")->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(read_rows, concepts, "f.json", {},
                  fmt::format(R"({{"objects": [{}], "properties": [{}], "context": [)",
                              listed(rows, R"("g{}")", ", "), listed(columns, R"("m{}")", ", ")),
                  places_row, "]}")
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace polyad::bench
