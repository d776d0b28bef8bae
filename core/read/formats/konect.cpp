// A graph of the KONECT collection, as its handbook defines it: a line `% FORMAT WEIGHTS`, perhaps a line
// `% EDGES NODES NODES`, and on each other line the two nodes of an edge, perhaps with a weight and a time.
// In a dynamic graph, the weight +1 adds an edge and -1 removes it.
#include <algorithm>

#include "read/formats/readers.hpp"
#include "read/source/amounts.hpp"
#include "read/source/doubt.hpp"
#include "read/source/tuple_blocks.hpp"

namespace polyad {
namespace {

struct KonectHeader {
  std::string_view format{};
  std::string_view weights{};
  /// The number of edges, or 0 if the file does not give it.
  std::uint64_t edges = 0;
};

KonectHeader konect_header(const Source& source) {
  LineReader lines(source);
  const auto next_comment = [&] {
    const std::string_view line = lines.next_filled().value_or("");
    return line.starts_with('%') ? line.substr(1) : "";
  };
  std::string_view first = next_comment();
  std::string_view second = next_comment();
  return {take_word(first), take_word(first), parse_whole_number(take_word(second)).value_or(0)};
}

struct Edges {
  std::size_t count = 0;
  double weight = 0;
  Amounts weights{};
  Amounts times{};
};

double take_number(std::string_view& line, const LineReader& lines) {
  const std::string_view word = take_word(line);
  const auto number = word.empty() ? 1 : parse_number(word);
  if (!number) lines.fail("{} is no number, as a weight or a time is; mend it", quote(word));
  return *number;
}

Edges parse_edges(TupleBlock& block, const KonectHeader& header, const ReadOptions& options) {
  const bool is_dynamic = header.weights == "dynamic";
  const bool is_symmetric = header.format == "sym";
  Edges edges;
  while (auto line = block.lines.next_filled()) {
    if (line->starts_with('%')) continue;
    std::string_view from = take_word(*line);
    std::string_view to = take_word(*line);
    if (to.empty())
      block.lines.fail("has one field, but an edge has two nodes with a space or a tab between them");
    // Both ways to write an edge must meet, where they add up or undo each other.
    if (is_symmetric && to < from) std::swap(from, to);
    block.add_label(block.lines.checked(from));
    block.add_label(block.lines.checked(to));
    const double weight = line->empty() ? 1 : take_number(*line, block.lines);
    if (weight < 0 && !is_dynamic && !options.above && options.columns.empty())
      throw Doubt(block.lines.source(), block.lines.number(),
                  "this edge is negative, and could be a tuple or none",
                  {{"keep the positive edges", {.above = 0}}, {"keep all", {.columns = {"1", "2"}}}});
    if (is_dynamic || options.above) edges.weights.set(edges.count, weight);
    if (is_dynamic) edges.times.set(edges.count, take_number(*line, block.lines));
    edges.weight += weight;
    ++edges.count;
  }
  return edges;
}

void add_reverse_edges(const Source& source, ContextBuilder& builder) {
  const std::size_t size = builder.tuples.size();
  builder.tuples = concatenated({builder.tuples}, 2 * size, source.for_each());
  for (std::size_t at = 0; at < size; at += 2) {
    source.call().poll(at);
    if (builder.tuples[at] != builder.tuples[at + 1])
      builder.add_pair(builder.tuples[at + 1], builder.tuples[at]);
  }
}

}  // namespace

bool has_konect_signature(const Source& source) {
  const std::string_view format = konect_header(source).format;
  return format == "sym" || format == "asym" || format == "bip";
}

ContextBuilder read_konect(const Source& source, const ReadOptions& options) {
  if (!has_konect_signature(source))
    source.fail(1, "does not begin as KONECT's files do; add a line '% sym', '% asym' or '% bip'");
  const KonectHeader header = konect_header(source);
  LineReader start(source);
  start.skip_to(options.skip_lines.value_or(0));

  // With one set of nodes, the two ends of each edge are read as one column.
  ContextBuilder builder;
  std::vector<LabelTable> nodes(header.format == "bip" ? 2 : 1);
  Edges all;
  const auto parse = [&](TupleBlock& block) {
    return [&all, edges = parse_edges(block, header, options)] {
      all.count += edges.count;
      all.weight += edges.weight;
      all.weights.append(edges.weights, edges.count);
      all.times.append(edges.times, edges.count);
    };
  };
  read_in_blocks(start, {.arity = nodes.size(), .columns = nodes, .parse = parse}, builder);
  if (all.count == 0) source.fail(0, "has no edge; check that it was saved whole");
  // A line of a `positive` graph may stand for several edges.
  const bool counts_weights = header.weights == "positive" && static_cast<double>(header.edges) == all.weight;
  if (header.edges > 0 && header.edges != all.count && !counts_weights && start.number() <= 2)
    source.fail(2,
                "announces {} edges, but the file has {}; check that it was saved whole, or mend this line",
                header.edges, all.count);

  builder.gather(source, std::move(nodes));
  if (header.format != "bip") {
    builder.dimensions.push_back(builder.dimensions.front());
    builder.dimensions.back().rename("2");
  }
  if (header.weights == "dynamic") {
    keep_tuples_if(source, builder, [&](std::span<const Id> events) {
      return all.weights[std::ranges::max(events, {}, [&](Id event) {
        return std::pair(all.times[event], event);
      })] > options.above.value_or(0);
    });
  } else {
    add_up(source, builder, all.weights, options.above);
  }
  if (header.format == "sym") add_reverse_edges(source, builder);
  return builder;
}

}  // namespace polyad
