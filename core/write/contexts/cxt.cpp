// Burmeister's cross table, with an empty name for the context.
#include "write/contexts/writers.hpp"

namespace polyad {

void write_cxt(ContextWriter& writer) {
  writer.require_two_dimensions();
  writer.print("B\n\n{}\n{}\n\n", writer.context().dimension(0).size(), writer.context().dimension(1).size());
  for (const std::size_t j : {0, 1}) {
    const Dimension names = writer.without(j, {"\r\n\0", 3}, true);
    for (Id id = 0; id < names.size(); ++id) writer.put(names.label(id), '\n');
  }
  writer.put_crosses([](Id /*object*/) {}, [&](bool has) { writer.put(has ? 'X' : '.'); });
}

}  // namespace polyad
