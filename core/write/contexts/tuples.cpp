// One tuple a line. The header is always written, in quotes, which tells the reader that it is one.
#include <algorithm>

#include "support/escape.hpp"
#include "write/contexts/writers.hpp"

namespace polyad {

void write_tuples(ContextWriter& writer) {
  const Context& context = writer.context();
  const bool raw = writer.options().raw_labels;
  writer.require_a_tuple();
  writer.warn_of_unused_elements();
  if (const auto note = note_on_guards(context, raw)) writer.note(*note);
  if (std::ranges::all_of(context.dimensions(), needs_quotes, &Dimension::name))
    writer.note("every name needs its quotes, so read the file back with `format=tuples` `header=true`");

  const auto end_of = [&](std::size_t j) {
    return j + 1 < context.arity() ? writer.options().delimiter : '\n';
  };
  std::vector<EscapedLabels> cells;
  for (std::size_t j = 0; j < context.arity(); ++j) {
    cells.push_back(writer.escaped(writer.without(j, not_in_cells),
                                   [&](const std::string& label) { return as_cell(label, raw); }));
    writer.put(in_quotes(guarded(context.dimension(j).name(), raw)), end_of(j));
  }
  writer.put_tuples([&](std::size_t t, std::string& out) {
    for (std::size_t j = 0; j < context.arity(); ++j) {
      cells[j].append(context.tuple(t)[j], out);
      out += end_of(j);
    }
  });
}

}  // namespace polyad
