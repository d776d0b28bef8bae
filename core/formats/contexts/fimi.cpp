// The format of the FIMI repository: each line is an object, and lists its attributes as integers. A blank
// line is an object with no attribute, except at the end of the file.
#include <algorithm>

#include "formats/contexts/contexts.hpp"
#include "formats/source/tuple_blocks.hpp"

namespace polyad::inline formats::inline contexts {
namespace {

/// Whether the labels are whole numbers that rise, as a reader expects them on each line.
bool can_stay(const Dimension& attributes) {
  std::optional<std::uint64_t> previous;
  for (const std::string& label : attributes.labels()) {
    const auto value = parse_whole_number(label);
    if (!value || value <= previous) return false;
    previous = value;
  }
  return true;
}

bool all_lines_rise(std::string_view lines) {
  while (!lines.empty()) {
    std::string_view line = take_until(lines, '\n');
    std::optional<std::uint64_t> previous;
    for (auto word = take_word(line); !word.empty(); word = take_word(line)) {
      const auto value = parse_whole_number(word);
      if (!value || value <= previous) return false;
      previous = value;
    }
  }
  return true;
}

struct Transactions {
  /// The last line with an attribute.
  std::size_t objects = 0;
  std::size_t widest = 0;
};

Transactions parse_transactions(TupleBlock& block) {
  Transactions seen;
  LineReader& lines = block.lines;
  while (auto line = lines.next()) {
    const std::size_t before = block.tuples.size();
    for (auto word = take_word(*line); !word.empty(); word = take_word(*line)) {
      if (!std::ranges::all_of(word, is_digit)) {
        lines.fail(
            "{} is not a whole number, as an attribute in fimi is; for one tuple a line, pass "
            "`format=tuples`",
            quote(word));
      }
      seen.objects = lines.number();
      block.tuples.push_back(static_cast<Id>(lines.number() - 1));
      block.add_label(lines.checked(word));
    }
    seen.widest = std::max(seen.widest, (block.tuples.size() - before) / 2);
  }
  return seen;
}

}  // namespace

bool has_rising_integers(const Source& source) { return source.holds_throughout(&all_lines_rise); }

ContextBuilder read_fimi(const Source& source, const ReadOptions& options) {
  ContextBuilder builder;
  std::vector<LabelTable> attributes(1);
  std::size_t objects = 0;
  std::size_t widest = 0;
  const auto parse = [&](TupleBlock& block) {
    return [&, seen = parse_transactions(block)] {
      objects = std::max(objects, seen.objects);
      widest = std::max(widest, seen.widest);
    };
  };
  read_in_blocks(LineReader(source), {.arity = 2, .columns = attributes, .parse = parse}, builder);

  const bool could_be_tuples =
      widest >= min_arity && widest <= max_arity && builder.tuples.size() == 2 * widest * objects;
  if (could_be_tuples && !options.format) {
    builder.warn(
        source, 0,
        "each line is read as one object with {} attributes; if it is a tuple, pass `format=tuples`, "
        "else `format=fimi`",
        widest);
  }
  builder.declare_numbered(source, objects);
  builder.gather(source, std::move(attributes));
  return builder;
}

void write_fimi(ContextWriter& writer) {
  const Context& context = writer.context();
  writer.require_two_dimensions();
  writer.require_a_tuple();
  writer.warn_of_lost_labels(0);
  writer.warn_of_unused_elements(1);
  const bool keeps_labels = can_stay(context.dimension(1));
  if (!keeps_labels) writer.warn_of_lost_labels(1);

  const auto object_before = [&](std::size_t t) { return t > 0 ? context.tuple(t - 1)[0] : 0; };
  writer.put_tuples([&](std::size_t t, std::string& out) {
    const auto pair = context.tuple(t);
    if (t > 0 && object_before(t) == pair[0]) out += ' ';
    out.append(pair[0] - object_before(t), '\n');
    out += keeps_labels ? context.dimension(1).label(pair[1]) : std::to_string(pair[1] + 1);
  });
  writer.put('\n');
  if (const Id lost = context.dimension(0).size() - object_before(context.tuple_count()) - 1; lost > 0)
    writer.warn_of_loss(
        fmt::format("objects with no attribute at its end, so it loses {}", counted(lost, "object")));
}

}  // namespace polyad::inline formats::inline contexts
