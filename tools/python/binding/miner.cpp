// The questions that a miner answers.
#include <array>

#include "binding.hpp"

namespace polyad::python {
namespace {

Query query_of(const Context& context, const Keywords& keywords) {
  Query query{.elements = keywords.elements("element", context),
              .constraints = {.containing = keywords.elements("containing", context),
                              .excluding = keywords.elements("excluding", context)}};
  keywords.choose("of", {"introducers", "concepts"}, query.target);
  for (const auto& name : keywords.get<std::vector<std::string>>("dimension"))
    query.dimensions.push_back(dimension_named(context, name));
  keywords.take("min_size", query.constraints.min_size);
  keywords.take("min_share", query.constraints.min_share);
  keywords.take("max_size", query.constraints.max_size);
  keywords.take("max_share", query.constraints.max_share);
  keywords.take("min_area", query.constraints.min_area);
  keywords.take("max_area", query.constraints.max_area);
  keywords.take("top", query.top);
  return query;
}

OrderOptions order_options_of(const Context& context, const Keywords& keywords) {
  OrderOptions options{.around = keywords.elements("around", context)};
  if (const auto by = keywords.get<std::optional<std::string>>("by"))
    options.dimension = dimension_named(context, *by);
  keywords.take("depth", options.depth);
  return options;
}

/// What a method of the miner gives for the query of these keywords.
auto answer(auto method, const Miner& miner, const Keywords& keywords, const Call& call) {
  const Query query = query_of(miner.context(), keywords);
  return without_gil([&] { return (miner.*method)(query, call.control()); });
}

py::tuple collected(const Miner& miner, const Keywords& keywords, const Call& call) {
  const Result result = answer(&Miner::collect, miner, keywords, call);
  return py::make_tuple(result.concepts, as_dict(result.summary));
}

py::tuple covered(const Miner& miner, const Keywords& keywords, const Call& call) {
  CoverQuery query;
  keywords.take("top", query.top);
  keywords.take("coverage", query.coverage);
  keywords.take("min_size", query.min_size);
  keywords.take("min_share", query.min_share);
  ConceptCover cover = without_gil([&] { return miner.cover(query, call.control()); });
  return py::make_tuple(cover.concepts, cover.new_tuples, std::move(cover.rest), cover.lower_bound,
                        cover.optimal);
}

py::tuple estimated(const Miner& miner, const Keywords& keywords, const Call& call) {
  const Estimate estimate = answer(&Miner::estimate, miner, keywords, call);
  py::list guesses;
  for (const auto [low, value, high] :
       {estimate.results, estimate.seconds, estimate.count_seconds, estimate.memory_bytes})
    guesses.append(py::make_tuple(value, low, high));
  py::list slices;
  for (const auto [element, share, results] : estimate.heaviest_slices)
    slices.append(py::make_tuple(element.dimension, element.id, share, results));
  return py::make_tuple(name_of(estimate.confidence), guesses, slices);
}

Order ordered(const Miner& miner, const Keywords& keywords, const Call& call) {
  const OrderOptions options = order_options_of(miner.context(), keywords);
  const Result result = answer(&Miner::collect, miner, keywords, call);
  return without_gil([&] { return order_of(miner.context(), result.concepts, options, call.control()); });
}

void explore(const Miner& miner, const Path& file, const Keywords& keywords, const Call& call) {
  const Query query = query_of(miner.context(), keywords);
  PageOptions options{keywords.get<std::string>("title"), order_options_of(miner.context(), keywords)};
  keywords.choose("labels", {"introduced", "full"}, options.full_components);
  keywords.take("max_labels", options.max_labels);
  keywords.take("force", options.force);
  write_file(file, call,
             [&](const Write& write) { write_page(miner, query, write, options, call.control()); });
}

py::tuple verified(const Miner& miner, const Path& results, const Keywords& keywords, const Call& call) {
  constexpr std::array kinds{"unreadable",   "not_a_box", "not_maximal", "wrong_introduces",
                             "not_selected", "repeated",  "missing"};
  const Query query = query_of(miner.context(), keywords);
  VerifyOptions options;
  if (keywords.get<std::optional<std::string>>("of")) options.all_concepts = query.target == Target::concepts;
  keywords.take("complete", options.complete);
  keywords.take("max_faults", options.max_faults);
  const Verdict verdict = without_gil([&] { return miner.verify(results, query, options, call.control()); });
  py::list faults;
  for (const auto& [kind, line, message] : verdict.faults)
    faults.append(py::make_tuple(kinds.at(static_cast<std::size_t>(kind)), line, message_of(message)));
  return py::make_tuple(verdict.records, verdict.fault_count, faults);
}

}  // namespace

void bind_miner(py::module_& module) {
  py::class_<Batches>(module, "Batches")
      .def("next", [](Batches& batches) { return without_gil([&] { return batches.next(); }); })
      .def("finish", [](Batches& batches) { return as_dict(batches.finish()); });

  py::class_<Miner>(module, "Miner")
      .def(py::init<const Context&>(), py::keep_alive<1, 2>())
      .def("collect", collected)
      .def("count",
           [](const Miner& miner, const Keywords& keywords, const Call& call) {
             const Summary summary = answer(&Miner::count, miner, keywords, call);
             return py::make_tuple(summary.results, summary.stopped_by == Stop::time_limit);
           })
      .def(
          "batches",
          [](const Miner& miner, const Keywords& keywords, const Call& call) {
            return answer(&Miner::batches, miner, keywords, call);
          },
          py::keep_alive<0, 1>(), py::keep_alive<0, 3>())
      .def("cover", covered)
      .def("estimate", estimated)
      .def("order", ordered)
      .def("explore", explore)
      .def("verify", verified);
}

}  // namespace polyad::python
