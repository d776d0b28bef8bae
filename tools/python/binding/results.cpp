// Lists of concepts, and their orders.
#include "binding.hpp"

namespace polyad::python {
namespace {

py::tuple concept_at(const ConceptList& concepts, std::size_t position) {
  if (position >= concepts.size()) throw py::index_error();
  const Concept found = concepts[position];
  return py::make_tuple(found.components, found.introduces);
}

void fill_columns(const ConceptList& concepts, const py::buffer& position, const py::buffer& dimension,
                  const py::buffer& element, const py::buffer& introduced, const SharedControl& shared) {
  const ColumnSpans columns{span_of<std::uint64_t>(position), span_of<std::uint8_t>(dimension),
                            span_of<Id>(element), span_of<std::uint8_t>(introduced)};
  without_gil([&] { concepts.fill_columns(columns, shared.control()); });
}

/// The concepts are a cover if they come with the number of tuples that each adds.
void write_list(const ConceptList& concepts, const Context& context, const Path& file,
                const std::optional<std::vector<std::uint64_t>>& new_tuples, const Keywords& keywords,
                const SharedControl& shared) {
  const auto listing = keywords.as(Listing{result_format_for(file, keywords.format())});
  write_file(file, shared, [&](const Write& write) {
    if (new_tuples) {
      write_cover(context, {concepts, *new_tuples, context}, listing, write, shared.control());
    } else {
      write_concepts(concepts, {context, listing.format, listing.raw_labels, listing.max_labels}, write,
                     shared.control());
    }
  });
}

using Classes = std::vector<std::pair<Ids, std::vector<std::size_t>>>;

Order order_from(const ConceptList& concepts, std::size_t dimension, Classes classes,
                 const py::buffer& covers) {
  Order order{dimension, concepts};
  order.classes.reserve(classes.size());
  for (auto& [component, members] : classes)
    order.classes.push_back({std::move(component), std::move(members)});
  const auto ends = span_of<const Id>(covers);
  for (std::size_t k = 0; k + 1 < ends.size(); k += 2) order.covers.push_back({ends[k], ends[k + 1]});
  return order;
}

WriteOrderOptions look_of(OrderFormat format, const Context& context, const Keywords& keywords) {
  return keywords.as(
      WriteOrderOptions{.format = format, .highlighted = keywords.as<OrderOptions>(context).around});
}

void write_diagram(const Order& order, const Context& context, const Path& file, const Keywords& keywords,
                   const SharedControl& shared) {
  const auto options = look_of(order_format_for(file, keywords.format()), context, keywords);
  write_file(file, shared,
             [&](const Write& write) { write_order(context, order, write, options, shared.control()); });
}

std::string as_svg(const Order& order, const Context& context, const Keywords& keywords,
                   const SharedControl& shared) {
  const auto options = look_of(OrderFormat::svg, context, keywords);
  std::string svg;
  without_gil([&] {
    write_order(context, order, [&](std::string_view text) { svg += text; }, options, shared.control());
  });
  return svg;
}

}  // namespace

void bind_results(py::module_& module) {
  py::class_<ConceptList>(module, "ConceptList")
      .def(py::init(&ConceptList::from_bytes))
      .def("to_bytes", [](const ConceptList& concepts) { return py::bytes(concepts.to_bytes()); })
      .def("size", &ConceptList::size)
      .def("at", concept_at)
      .def("select",
           [](const ConceptList& concepts, const py::buffer& positions) {
             return concepts.select(span_of<const std::size_t>(positions));
           })
      .def("row_count",
           [](const ConceptList& concepts, const SharedControl& shared) {
             return without_gil([&] { return concepts.row_count(shared.control()); });
           })
      .def("fill_columns", fill_columns)
      .def("write", write_list);

  py::class_<Order>(module, "Order")
      .def(py::init(&order_from))
      .def("dimension", [](const Order& order) { return order.dimension; })
      .def("concepts", [](const Order& order) { return order.concepts; })
      .def("size", [](const Order& order) { return order.classes.size(); })
      .def("at",
           [](const Order& order, std::size_t k) {
             return py::make_tuple(order.classes.at(k).component, order.classes.at(k).concepts);
           })
      .def("covers", [](const Order& order) { return bytes_of(order.covers); })
      .def("write", write_diagram)
      .def("to_svg", as_svg);
}

}  // namespace polyad::python
