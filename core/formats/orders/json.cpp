#include <utility>

#include <fmt/ranges.h>

#include <polyad/formatter.hpp>

#include "formats/orders/writers.hpp"

namespace polyad::inline formats::inline orders {

void write_order_json(OrderOutput& out) {
  const Order& order = out.order;
  const Formatter records(out.context, ResultFormat::jsonl);
  const EscapedLabels labels = json_labels(out.context.dimension(order.dimension));

  std::vector<std::string> names;
  for (const Dimension& dimension : out.context.dimensions()) names.push_back(json_string(dimension.name()));
  out.add(fmt::format(R"({{"dimensions":[{}],"by":{},"classes":[)", fmt::join(names, ","),
                      names[order.dimension]));
  for (std::size_t id = 0; id < order.classes.size(); ++id) {
    out.add(fmt::format("{}\n{{\"id\":{},\"component\":[", id > 0 ? "," : "", id));
    for (const Id element : order.classes[id].component) {
      if (element != order.classes[id].component.front()) out.add(",");
      labels.append(element, out.text);
    }
    std::string_view separator = R"(],"concepts":[)";
    for (const std::size_t position : order.classes[id].concepts) {
      out.add(std::exchange(separator, ","));
      records.append(order.concepts, position, position + 1, out.text);
      out.text.pop_back();  // The record's line end.
    }
    out.add("]}");
  }
  out.add("\n],\"covers\":[");
  out.add_covers("\n[", ",", "]", ",");
  out.add("\n]}\n");
}

}  // namespace polyad::inline formats::inline orders
