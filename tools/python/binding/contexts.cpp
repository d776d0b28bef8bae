// Makes contexts from columns, files and models, and writes them.
#include <deque>

#include "binding.hpp"

namespace polyad::python {
namespace {

/// The columns of a frame. Each is given as a tuple: its name, its cells, its labels or None, and whether the
/// labels are ordered.
struct BorrowedColumns {
  explicit BorrowedColumns(const py::list& given) {
    for (const py::handle column : given) {
      const auto [name, cells, texts, are_ordered] =
          column.cast<std::tuple<std::string, py::object, py::object, bool>>();
      if (texts.is_none()) {
        columns.push_back({name, span_of<const std::int64_t>(cells)});
      } else {
        labels.push_back(texts.cast<std::vector<std::string>>());
        columns.push_back(
            {name, Column::Categories{labels.back(), span_of<const std::int32_t>(cells), are_ordered}});
      }
    }
  }

  std::deque<std::vector<std::string>> labels;
  std::vector<Column> columns;
};

ReadOptions read_options_of(const Keywords& keywords) {
  ReadOptions read;
  for (const auto table_of : {options::reading_options, options::table_options, options::shaping_options})
    keywords.apply(table_of(read));
  return read;
}

py::tuple with_warnings(Context context, const std::vector<std::string>& warnings) {
  py::list messages;
  for (const std::string& warning : warnings) messages.append(message_of(warning));
  return py::make_tuple(std::move(context), messages);
}

py::tuple read_by(const auto& read, const Keywords& keywords, const SharedControl& shared) {
  const ReadOptions options = read_options_of(keywords);
  Reading reading = without_gil([&] { return read(options, shared.control()); });
  return with_warnings(std::move(reading.context), reading.warnings);
}

/// Elements are numbered from 0, as in an array.
Context from_coordinates(const std::vector<std::string>& names, const std::vector<std::size_t>& shape,
                         const py::buffer& tuples, const SharedControl& shared) {
  std::vector<Dimension> dimensions;
  dimensions.reserve(shape.size());
  for (std::size_t j = 0; j < shape.size(); ++j)
    dimensions.push_back(Dimension::numbered(names.at(j), shape[j], 0));
  const auto ids = span_of<const Id>(tuples);
  return without_gil(
      [&] { return Context(std::move(dimensions), {ids.begin(), ids.end()}, shared.control()); });
}

Context generated(const std::string& model, const Keywords& keywords, const SharedControl& shared) {
  const auto recipe = keywords.as(Recipe{model_named(model)});
  return without_gil([&] { return generate_context(recipe, shared.control()); });
}

Context shuffled(const Context& context, const Keywords& keywords, const SharedControl& shared) {
  const auto options = keywords.as<ShuffleOptions>();
  return without_gil([&] { return shuffle_context(context, options, shared.control()); });
}

py::tuple worst_context(const Context* from, const Keywords& keywords, const SharedControl& shared) {
  auto search = keywords.as<WorstSearch>();
  if (from != nullptr) search.from = *from;
  Worst worst = without_gil([&] { return find_worst(search, shared.control()); });
  return py::make_tuple(std::move(worst.context), worst.count, worst.bound, worst.steps);
}

py::tuple reduced(const Context& context, const SharedControl& shared) {
  Reduction reduction = without_gil([&] { return reduce(context, shared.control()); });
  py::list runs;
  for (const auto& [first, count, parts] : reduction.dropped)
    runs.append(py::make_tuple(first.dimension, first.id, count, parts));
  return py::make_tuple(std::move(reduction.context), runs);
}

py::list names_of(const Context& context) {
  py::list names;
  for (const Dimension& dimension : context.dimensions()) names.append(dimension.name());
  return names;
}

py::list labels_of(const Context& context, std::size_t dimension, const py::buffer& ids) {
  py::list labels;
  for (const Id id : span_of<const Id>(ids)) {
    if (dimension >= context.arity() || id >= context.dimension(dimension).size()) throw py::index_error();
    labels.append(context.dimension(dimension).label(id));
  }
  return labels;
}

std::vector<std::string> written(const Context& context, const Path& file, const Keywords& keywords,
                                 const SharedControl& shared) {
  WriteOptions options = write_options_for(file, keywords.format());
  options.raw_labels = keywords.as<Listing>().raw_labels;
  WriteReport report;
  write_file(file, shared,
             [&](const Write& write) { report = write_context(context, write, options, shared.control()); });
  return report.warnings;
}

py::bytes as_binary(const Context& context) {
  std::string bytes;
  without_gil([&] {
    return write_context(context, [&](std::string_view block) { bytes += block; }, {ContextFormat::binary});
  });
  return bytes;
}

Context from_binary(const py::bytes& bytes) {
  return parse_context(bytes, "the pickle", {.format = ContextFormat::binary}).context;
}

}  // namespace

void bind_contexts(py::module_& module) {
  py::class_<Context>(module, "Context")
      .def(py::pickle(&as_binary, &from_binary))
      .def("to_bytes", as_binary)
      .def("shape", &Context::shape)
      .def("tuple_count", &Context::tuple_count)
      .def("names", names_of)
      .def("labels", labels_of)
      .def("dimension_named", dimension_named)
      .def("tuples",
           [](const Context& context) {
             return bytes_of(std::span(context.tuple(0).data(), context.tuple_count() * context.arity()));
           })
      .def("without_tuples",
           [](const Context& context) {
             return Context({context.dimensions().begin(), context.dimensions().end()}, {});
           })
      .def("slice",
           [](const Context& context, const std::string& dimension, const std::string& label) {
             return without_gil([&] { return slice_of(context, element_named(context, dimension, label)); });
           })
      .def("reduce", reduced)
      .def("shuffle", shuffled)
      .def("write", written);

  module.def("from_columns", [](const py::list& columns, const SharedControl& shared) {
    const BorrowedColumns borrowed(columns);
    return without_gil([&] { return Context::from_columns(borrowed.columns, shared.control()); });
  });
  module.def("make_distinct", [](std::vector<std::string> names) {
    auto repeated = make_distinct(names);
    return std::pair(std::move(names), std::move(repeated));
  });
  module.def("from_coordinates", from_coordinates);
  module.def("scale", [](const py::list& columns, const Keywords& keywords, const SharedControl& shared) {
    const BorrowedColumns borrowed(columns);
    return read_by([&](const auto&... rest) { return scale_columns(borrowed.columns, rest...); }, keywords,
                   shared);
  });
  module.def("read", [](const Path& file, const Keywords& keywords, const SharedControl& shared) {
    return read_by([&](const auto&... rest) { return read_context(file, rest...); }, keywords, shared);
  });
  module.def("parse", [](std::string bytes, const Path& name, const Keywords& keywords,
                         const SharedControl& shared) {
    return read_by([&](const auto&... rest) { return parse_context(std::move(bytes), name, rest...); },
                   keywords, shared);
  });
  module.def("generate", generated);
  module.def("worst", worst_context);
}

}  // namespace polyad::python
