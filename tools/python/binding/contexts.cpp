// Contexts: from columns, files and models, and back out.
#include <deque>
#include <map>

#include "binding.hpp"

namespace polyad::python {
namespace {

/// The columns of a frame, each from a tuple of its name, its cells, its labels or None, and their order.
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
  ReadOptions options;
  if (const auto format = keywords.get<std::optional<std::string>>("input_format"))
    options.format = context_format_named(*format);
  options.delimiter = keywords.get<std::string>("delimiter");
  for (const auto& [column, separator] : keywords.get<std::map<std::string, std::string>>("split"))
    options.split.push_back({column, separator});
  using Names = std::vector<std::string>;
  for (const auto& [dimension, file] : keywords.get<std::map<std::string, std::pair<Path, Names>>>("lookup"))
    options.lookup.push_back({dimension, file.first, file.second});
  keywords.take("encoding", options.encoding);
  keywords.take("columns", options.columns);
  keywords.take("header", options.header);
  keywords.take("skip_lines", options.skip_lines);
  keywords.take("skip_footer", options.skip_footer);
  keywords.take("comments", options.comments);
  keywords.take("quotes", options.quotes);
  keywords.take("value", options.value);
  keywords.take("raw_labels", options.raw_labels);
  keywords.take("skip_incomplete", options.skip_incomplete);
  keywords.take("shape", options.shape);
  keywords.take("context", options.context);
  keywords.take("no_quotes", options.no_quotes);
  keywords.take("sheet", options.sheet);
  keywords.take("scale", options.scale);
  keywords.take("key", options.key);
  keywords.take("bins", options.bins);
  keywords.take("ordinal", options.ordinal);
  keywords.take("above", options.above);
  keywords.take("header_rows", options.header_rows);
  keywords.take("ignore", options.ignore);
  keywords.take("fold_case", options.fold_case);
  keywords.take("names", options.names);
  return options;
}

py::tuple with_warnings(Context context, const std::vector<std::string>& warnings) {
  py::list messages;
  for (const std::string& warning : warnings) messages.append(message_of(warning));
  return py::make_tuple(std::move(context), messages);
}

py::tuple read_by(const auto& read, const Keywords& keywords, const Call& call) {
  const ReadOptions options = read_options_of(keywords);
  Reading reading = without_gil([&] { return read(options, call.control()); });
  return with_warnings(std::move(reading.context), reading.warnings);
}

/// Elements are numbered from 0, as in an array.
Context from_coordinates(const std::vector<std::string>& names, const std::vector<std::size_t>& shape,
                         const py::buffer& tuples, const Call& call) {
  std::vector<Dimension> dimensions;
  dimensions.reserve(shape.size());
  for (std::size_t j = 0; j < shape.size(); ++j)
    dimensions.push_back(Dimension::numbered(names.at(j), shape[j], 0));
  const auto ids = span_of<const Id>(tuples);
  return without_gil(
      [&] { return Context(std::move(dimensions), {ids.begin(), ids.end()}, call.control()); });
}

Context generated(const std::string& model, const Keywords& keywords, const Call& call) {
  Recipe recipe{model_named(model)};
  keywords.take("shape", recipe.shape);
  keywords.take("density", recipe.density);
  keywords.take("tuples", recipe.tuples);
  keywords.take("seed", recipe.seed);
  keywords.take("precision", recipe.precision);
  keywords.take("boxes", recipe.boxes);
  keywords.take("box_shape", recipe.box_shape);
  keywords.take("dropout", recipe.dropout);
  return without_gil([&] { return generate_context(recipe, call.control()); });
}

Context shuffled(const Context& context, const Keywords& keywords, const Call& call) {
  ShuffleOptions options;
  keywords.take("seed", options.seed);
  keywords.take("rounds", options.rounds);
  return without_gil([&] { return shuffle_context(context, options, call.control()); });
}

py::tuple worst_context(const Context* from, const Keywords& keywords, const Call& call) {
  WorstSearch search;
  keywords.take("shape", search.shape);
  keywords.choose("of", {"introducers", "concepts", "slice-concepts"}, search.objective);
  keywords.take("seed", search.seed);
  keywords.take("steps", search.steps);
  if (from != nullptr) search.from = *from;
  Worst worst = without_gil([&] { return find_worst(search, call.control()); });
  return py::make_tuple(std::move(worst.context), worst.count, worst.bound, worst.steps);
}

py::tuple reduced(const Context& context, const Call& call) {
  Reduction reduction = without_gil([&] { return reduce(context, call.control()); });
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
                                 const Call& call) {
  WriteOptions options = write_options_for(file, keywords.get<std::string>("format"));
  keywords.take("raw_labels", options.raw_labels);
  WriteReport report;
  write_file(file, call,
             [&](const Write& write) { report = write_context(context, write, options, call.control()); });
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

  module.def("from_columns", [](const py::list& columns, const Call& call) {
    const BorrowedColumns borrowed(columns);
    return without_gil([&] { return Context::from_columns(borrowed.columns, call.control()); });
  });
  module.def("make_distinct", [](std::vector<std::string> names) {
    auto repeated = make_distinct(names);
    return std::pair(std::move(names), std::move(repeated));
  });
  module.def("from_coordinates", from_coordinates);
  module.def("scale", [](const py::list& columns, const Keywords& keywords, const Call& call) {
    const BorrowedColumns borrowed(columns);
    return read_by([&](const auto&... rest) { return scale_columns(borrowed.columns, rest...); }, keywords,
                   call);
  });
  module.def("read", [](const Path& file, const Keywords& keywords, const Call& call) {
    return read_by([&](const auto&... rest) { return read_context(file, rest...); }, keywords, call);
  });
  module.def("parse", [](std::string bytes, const Path& name, const Keywords& keywords, const Call& call) {
    return read_by([&](const auto&... rest) { return parse_context(std::move(bytes), name, rest...); },
                   keywords, call);
  });
  module.def("generate", generated);
  module.def("worst", worst_context);
}

}  // namespace polyad::python
