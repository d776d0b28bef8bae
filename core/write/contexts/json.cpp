// Version 1 of polyad's JSON, with a line for each dimension and for each tuple.
#include "support/escape.hpp"
#include "write/contexts/writers.hpp"

namespace polyad {

void write_json(ContextWriter& writer) {
  const Context& context = writer.context();
  std::vector<EscapedLabels> strings;

  writer.put("{\"version\": 1,\n \"dimensions\": [");
  for (std::size_t j = 0; j < context.arity(); ++j) {
    const Dimension& dimension = context.dimension(j);
    strings.push_back(writer.escaped(dimension, &json_string, "\""));
    writer.put(j > 0 ? "," : "", "\n  {\"name\": ", json_string(dimension.name()), ", \"elements\": [");
    for (Id id = 0; id < dimension.size(); ++id) {
      writer.put(id > 0 ? ", " : "");
      writer.put_label(strings[j], id);
    }
    writer.put("]}");
  }
  writer.put("],\n \"tuples\": [");
  writer.put_tuples([&](std::size_t t, std::string& out) {
    out += t > 0 ? ",\n  [" : "\n  [";
    for (std::size_t j = 0; j < context.arity(); ++j) {
      if (j > 0) out += ", ";
      strings[j].append(context.tuple(t)[j], out);
    }
    out += ']';
  });
  writer.put("]}\n");
}

}  // namespace polyad
