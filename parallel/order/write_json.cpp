#include <utility>

#include <polyad/write.hpp>

#include "order/writers.hpp"

namespace polyad {

void write_order_json(OrderOutput& out) {
  const Order& order = out.order;
  const Formatter records(out.context, ResultFormat::jsonl);
  const EscapedLabels labels = json_labels(out.context.dimension(order.dimension));

  std::vector<std::string> names;
  for (const Dimension& dimension : out.context.dimensions()) names.push_back(json_string(dimension.name()));
  out.print(R"({{"dimensions":[{}],"by":{},"classes":[)", fmt::join(names, ","), names[order.dimension]);
  out.add_classes([&](std::size_t id) {
    out.print("{}\n{{\"id\":{},\"component\":[", id > 0 ? "," : "", id);
    for (const Id element : order.classes[id].component) {
      if (element != order.classes[id].component.front()) out.put(",");
      labels.append(element, out.text);
    }
    std::string_view separator = R"(],"concepts":[)";
    for (const std::size_t position : order.classes[id].concepts) {
      out.put(std::exchange(separator, ","));
      records.append(order.concepts, position, position + 1, out.text);
      out.text.pop_back();  // This drops the record's line end.
    }
    out.put("]}");
  });
  out.put("\n],\"covers\":[");
  out.add_covers("\n[", ",", "]", ",");
  out.put("\n]}\n");
}

}  // namespace polyad
