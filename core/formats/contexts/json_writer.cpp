// Version 1 of polyad's JSON, with a line for each dimension and for each tuple.
#include "formats/contexts/contexts.hpp"
#include "formats/listings/escape.hpp"

namespace polyad::inline formats::inline contexts {

void write_json(ContextWriter& writer) {
  const Context& context = writer.context();
  std::vector<Dimension> strings;
  const auto put_label = [&](std::size_t j, Id id) {
    const char* const quote = strings[j].is_numbered() ? "\"" : "";
    writer.put(quote, strings[j].label(id), quote);
  };

  writer.put("{\"version\": 1,\n \"dimensions\": [");
  for (std::size_t j = 0; j < context.arity(); ++j) {
    const Dimension& dimension = context.dimension(j);
    strings.push_back(escaped(dimension, json_string));
    writer.put(j > 0 ? "," : "", "\n  {\"name\": ", json_string(dimension.name()), ", \"elements\": [");
    for (Id id = 0; id < dimension.size(); ++id) {
      writer.put(id > 0 ? ", " : "");
      put_label(j, id);
    }
    writer.put("]}");
  }
  writer.put("],\n \"tuples\": [");
  for (std::size_t t = 0; t < context.tuple_count(); ++t) {
    writer.put(t > 0 ? "," : "", "\n  [");
    for (std::size_t j = 0; j < context.arity(); ++j) {
      writer.put(j > 0 ? ", " : "");
      put_label(j, context.tuple(t)[j]);
    }
    writer.put(']');
  }
  writer.put("]}\n");
}

}  // namespace polyad::inline formats::inline contexts
