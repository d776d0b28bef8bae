#include <utility>

#include <fmt/ranges.h>

#include <polyad/formatter.hpp>

#include "formats/listings/escape.hpp"
#include "formats/orders/writers.hpp"

namespace polyad::inline formats::inline orders {
namespace {

/// The labels of one dimension as JSON, each spelled once.
class JsonLabels {
 public:
  explicit JsonLabels(const Dimension& dimension) : dimension_(dimension) {
    for (const std::string& label : dimension.labels())
      escaped_.push_back(escape(label, ResultFormat::jsonl));
  }

  void add_list(const Ids& ids, OrderOutput& out) const {
    for (const Id id : ids) {
      if (id != ids.front()) out.text += ',';
      if (dimension_.is_numbered()) {
        out.text += '"';
        out.text += dimension_.label(id);
        out.add("\"");
      } else {
        out.add(escaped_[id]);
      }
    }
  }

 private:
  const Dimension& dimension_;
  std::vector<std::string> escaped_;
};

}  // namespace

void write_order_json(OrderOutput& out) {
  const Order& order = out.order;
  const Formatter records(out.context, ResultFormat::jsonl);
  const JsonLabels labels(out.context.dimension(order.dimension));

  std::vector<std::string> names;
  for (const Dimension& dimension : out.context.dimensions()) names.push_back(json_string(dimension.name()));
  out.add(fmt::format(R"({{"dimensions":[{}],"by":{},"classes":[)", fmt::join(names, ","),
                      names[order.dimension]));
  for (std::size_t id = 0; id < order.classes.size(); ++id) {
    out.add(fmt::format("{}\n{{\"id\":{},\"component\":[", id > 0 ? "," : "", id));
    labels.add_list(order.classes[id].component, out);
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
