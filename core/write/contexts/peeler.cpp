// Data-Peeler's input, with a line for each fibre along the last dimension.
#include <algorithm>

#include "write/contexts/writers.hpp"
#include "write/listings/syntax.hpp"

namespace polyad {

void write_peeler(ContextWriter& writer) {
  const Context& context = writer.context();
  writer.require_a_tuple();
  writer.warn_of_unused_elements();
  std::vector<EscapedLabels> items;
  for (const Dimension& dimension : context.dimensions())
    items.push_back(writer.escaped(
        dimension, [](const std::string& label) { return escape(label, ResultFormat::peeler); }));
  writer.note("a peeler file can pass for a list of tuples, so read it back with `format=peeler`");

  const std::size_t last = context.arity() - 1;
  writer.put_tuples([&](std::size_t t, std::string& out) {
    const auto tuple = context.tuple(t);
    if (t > 0 && std::ranges::equal(tuple.first(last), context.tuple(t - 1).first(last))) {
      out += ',';
    } else {
      if (t > 0) out += '\n';
      for (std::size_t j = 0; j < last; ++j) {
        items[j].append(tuple[j], out);
        out += ' ';
      }
    }
    items[last].append(tuple[last], out);
  });
  writer.put('\n');
}

}  // namespace polyad
