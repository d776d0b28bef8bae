// GraphML has no lists, so a list is a text with one label a line. No label has a line end of its own, since
// those are escaped.

#include "order/classes.hpp"
#include "order/writers.hpp"
#include "support/text.hpp"
#include "write/listings/syntax.hpp"

namespace polyad {
namespace {

void add_key(OrderOutput& out, std::string_view id, std::string_view name, std::string_view type) {
  out.print("  <key id=\"{}\" for=\"node\" attr.name=\"{}\" attr.type=\"{}\"/>\n", id, name, type);
}

/// The schema wants `attr.name` to be one token, so a dimension whose name is not a token goes by its number.
void add_dimension_key(OrderOutput& out, std::size_t number, const std::string& name) {
  out.print(R"(  <key id="introduces{}" for="node" attr.name="introduces{}" attr.type="string">
    <desc>{}</desc>
  </key>
)",
            number, is_plain_word(name) ? '_' + name : fmt::format(".{}", number), xml_text(name));
}

void add_lines(OrderOutput& out, std::string_view key, const Dimension& dimension, const Ids& ids) {
  out.print("      <data key=\"{}\">", key);
  for (const Id id : ids) {
    if (id != ids.front()) out.put("&#10;");
    out.put(xml_text(dimension.label(id)));
  }
  out.put("</data>\n");
}

/// What an editor shows on the node: what it introduces, as in `{admin} {code, wiki} {}`, or its component.
std::string caption(const OrderOutput& out, const OrderClass& members, std::span<const Ids> introduced) {
  const auto braced = [&](std::size_t dimension, const Ids& ids) {
    return abridged(out.context.dimension(dimension), ids, shown_of(ids.size(), out.options),
                    std::identity());
  };
  if (out.options.full_components) return braced(out.order.dimension, members.component);
  std::vector<std::string> lists;
  lists.reserve(introduced.size());
  for (std::size_t j = 0; j < introduced.size(); ++j) lists.push_back(braced(j, introduced[j]));
  return fmt::format("{}", fmt::join(lists, " "));
}

void add_graphml_node(OrderOutput& out, std::size_t id) {
  const OrderClass& members = out.order.classes[id];
  const std::vector<Ids> introduced = introduced_by(out.order, members, out.call);
  out.print(R"(    <node id="{}">
      <data key="label">{}</data>
      <data key="size">{}</data>
      <data key="concepts">{}</data>
)",
            id, xml_text(caption(out, members, introduced)), members.component.size(),
            members.concepts.size());
  add_lines(out, "component", out.context.dimension(out.order.dimension), members.component);
  for (std::size_t j = 0; j < introduced.size(); ++j)
    add_lines(out, fmt::format("introduces{}", j + 1), out.context.dimension(j), introduced[j]);
  out.put("    </node>\n");
}

}  // namespace

void write_graphml(OrderOutput& out) {
  out.put(R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
)");
  add_key(out, "label", "label", "string");
  add_key(out, "size", "component_size", "long");
  add_key(out, "concepts", "concepts", "long");
  add_key(out, "component", "component", "string");
  for (std::size_t j = 0; j < out.context.arity(); ++j)
    add_dimension_key(out, j + 1, out.context.dimension(j).name());
  out.put("  <graph id=\"order\" edgedefault=\"directed\">\n");
  out.add_classes([&](std::size_t id) { add_graphml_node(out, id); });
  out.add_covers("    <edge source=\"", "\" target=\"", "\"/>\n");
  out.put("  </graph>\n</graphml>\n");
}

}  // namespace polyad
