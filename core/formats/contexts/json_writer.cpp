// Version 1 of polyad's JSON, with a line for each dimension and for each tuple.
#include "formats/contexts/contexts.hpp"
#include "formats/results/escape.hpp"

namespace polyad {

void write_json(Page& page) {
  const Context& context = page.context();
  std::vector<Dimension> strings;
  const auto put_label = [&](std::size_t j, Id id) {
    const char* const quote = strings[j].is_numbered() ? "\"" : "";
    page.put(quote, strings[j].label(id), quote);
  };

  page.put("{\"version\": 1,\n \"dimensions\": [");
  for (std::size_t j = 0; j < context.arity(); ++j) {
    const Dimension& dimension = context.dimension(j);
    strings.push_back(respelled(dimension, json_string));
    page.put(j > 0 ? "," : "", "\n  {\"name\": ", json_string(dimension.name()), ", \"elements\": [");
    for (Id id = 0; id < dimension.size(); ++id) {
      page.put(id > 0 ? ", " : "");
      put_label(j, id);
    }
    page.put("]}");
  }
  page.put("],\n \"tuples\": [");
  for (std::size_t t = 0; t < context.tuple_count(); ++t) {
    page.put(t > 0 ? "," : "", "\n  [");
    for (std::size_t j = 0; j < context.arity(); ++j) {
      page.put(j > 0 ? ", " : "");
      put_label(j, context.tuple(t)[j]);
    }
    page.put(']');
  }
  page.put("]}\n");
}

}  // namespace polyad
