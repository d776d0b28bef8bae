// The format of the FIMI repository: each line is an object, and lists its attributes as integers. A blank
// line is an object with no attribute, except at the end of the file.
#include <algorithm>

#include "formats/contexts/contexts.hpp"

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

}  // namespace

bool has_rising_integers(const Source& source) {
  LineReader lines(source);
  while (auto line = lines.next()) {
    std::optional<std::uint64_t> previous;
    for (auto word = take_word(*line); !word.empty(); word = take_word(*line)) {
      const auto value = parse_whole_number(word);
      if (!value || value <= previous) return false;
      previous = value;
    }
  }
  return true;
}

ContextBuilder read_fimi(const Source& source, const ReadOptions& options) {
  ContextBuilder builder;
  std::vector<LabelTable> attributes(1);
  LineReader lines(source);
  std::size_t objects = 0;
  std::size_t widest = 0;
  while (auto line = lines.next()) {
    const std::size_t before = builder.tuples.size();
    for (auto word = take_word(*line); !word.empty(); word = take_word(*line)) {
      if (!std::ranges::all_of(word, is_digit)) {
        lines.fail(
            "{} is not a whole number, as an attribute in fimi is; for one "
            "tuple a line, pass `format=tuples`",
            quote(word));
      }
      objects = lines.number();
      builder.add_pair(objects - 1, attributes.front().intern(lines.checked(word)));
    }
    widest = std::max(widest, (builder.tuples.size() - before) / 2);
  }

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

  Id object = 0;
  for (std::size_t t = 0; t < context.tuple_count(); ++t) {
    const auto pair = context.tuple(t);
    if (t > 0 && object == pair[0]) writer.put(' ');
    for (; object < pair[0]; ++object) writer.put('\n');
    writer.put(keeps_labels ? context.dimension(1).label(pair[1]) : std::to_string(pair[1] + 1));
  }
  writer.put('\n');
  if (const Id lost = context.dimension(0).size() - object - 1; lost > 0)
    writer.warn_of_loss(
        fmt::format("objects with no attribute at its end, so it loses {}", counted(lost, "object")));
}

}  // namespace polyad::inline formats::inline contexts
