// The transactions of FIMI: a line for each object, with its attributes as rising numbers.
#include <optional>

#include "support/text.hpp"
#include "write/contexts/writers.hpp"

namespace polyad {
namespace {

/// Whether the labels are whole numbers that rise, as a reader expects them on each line.
bool are_rising_numbers(const Dimension& attributes) {
  std::optional<std::uint64_t> previous;
  for (const std::string& label : attributes.labels()) {
    const auto value = parse_whole_number(label);
    if (!value || value <= previous) return false;
    previous = value;
  }
  return true;
}

}  // namespace

void write_fimi(ContextWriter& writer) {
  const Context& context = writer.context();
  writer.require_two_dimensions();
  writer.require_a_tuple();
  writer.warn_of_lost_labels(0);
  writer.warn_of_unused_elements(1);
  const bool keeps_labels = are_rising_numbers(context.dimension(1));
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

}  // namespace polyad
