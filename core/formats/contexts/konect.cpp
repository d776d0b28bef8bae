// A graph of the KONECT collection, as its handbook defines it: a line `% FORMAT WEIGHTS`, perhaps a line
// `% EDGES NODES NODES`, and an edge on each other line, with its two nodes first.
#include <algorithm>

#include "formats/contexts/contexts.hpp"
#include "formats/source/tuple_blocks.hpp"

namespace polyad::inline formats::inline contexts {
namespace {

struct KonectHeader {
  std::string_view format{};
  std::string_view weights{};
  /// 0 if it is not told.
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

void parse_edges(TupleBlock& block) {
  while (auto line = block.lines.next_filled()) {
    if (line->starts_with('%')) continue;
    for (int end = 0; end < 2; ++end) {
      const std::string_view node = take_word(*line);
      if (node.empty())
        block.lines.fail("has one field, but an edge has two nodes with a space or a tab between them");
      block.add_label(block.lines.checked(node));
    }
  }
}

void add_reverse_edges(const Source& source, ContextBuilder& builder) {
  const std::size_t size = builder.tuples.size();
  builder.tuples = concatenated({builder.tuples}, 2 * size, source.for_each());
  for (std::size_t at = 0; at < size; at += 2) {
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
  const auto parse = [](TupleBlock& block) {
    parse_edges(block);
    return [] {};
  };
  read_in_blocks(start, {.arity = nodes.size(), .columns = nodes, .parse = parse}, builder);
  const std::size_t edges = builder.tuples.size() / 2;
  if (edges == 0) source.fail(0, "has no edge; check that it was saved whole");
  if (header.edges > edges)
    builder.warn(source, 2, "announces {} edges, but the file has {}; check that it was saved whole",
                 header.edges, edges);
  if (header.weights == "dynamic")
    builder.warn(source, 1, "the graph is dynamic, and an edge is read even if it was removed later");

  builder.gather(source, std::move(nodes));
  if (header.format == "bip") return builder;
  builder.dimensions.push_back(builder.dimensions.front());
  builder.dimensions.back().rename("2");
  if (header.format == "sym") add_reverse_edges(source, builder);
  return builder;
}

}  // namespace polyad::inline formats::inline contexts
