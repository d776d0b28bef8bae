// The questions that a miner answers.
#include <array>

#include "binding.hpp"

namespace polyad::python {
namespace {

/// What a method of the miner gives for the query of these keywords.
auto answer(auto method, const Miner& miner, const Keywords& keywords, const SharedControl& shared) {
  const auto query = keywords.as<Query>(miner.context());
  return without_gil([&] { return (miner.*method)(query, shared.control()); });
}

py::tuple collected(const Miner& miner, const Keywords& keywords, const SharedControl& shared) {
  const Result result = answer(&Miner::collect, miner, keywords, shared);
  return py::make_tuple(result.concepts, as_dict(result.summary));
}

py::tuple covered(const Miner& miner, const Keywords& keywords, const SharedControl& shared) {
  const auto query = keywords.as<CoverQuery>();
  ConceptCover cover = without_gil([&] { return miner.cover(query, shared.control()); });
  return py::make_tuple(cover.concepts, cover.new_tuples, std::move(cover.rest), cover.lower_bound,
                        cover.optimal);
}

py::tuple estimated(const Miner& miner, const Keywords& keywords, const SharedControl& shared) {
  const Estimate estimate = answer(&Miner::estimate, miner, keywords, shared);
  py::list guesses;
  for (const auto [low, value, high] :
       {estimate.results, estimate.seconds, estimate.count_seconds, estimate.memory_bytes})
    guesses.append(py::make_tuple(value, low, high));
  py::list slices;
  for (const auto [element, share, results] : estimate.heaviest_slices)
    slices.append(py::make_tuple(element.dimension, element.id, share, results));
  return py::make_tuple(name_of(estimate.confidence), guesses, slices);
}

Order ordered(const Miner& miner, const Keywords& keywords, const SharedControl& shared) {
  const auto options = keywords.as<OrderOptions>(miner.context());
  const Result result = answer(&Miner::collect, miner, keywords, shared);
  return without_gil([&] { return order_of(miner.context(), result.concepts, options, shared.control()); });
}

void explore(const Miner& miner, const Path& file, const Keywords& keywords, const SharedControl& shared) {
  const auto query = keywords.as<Query>(miner.context());
  const auto options = keywords.as(PageOptions{.order = keywords.as<OrderOptions>(miner.context())});
  write_file(file, shared,
             [&](const Write& write) { write_page(miner, query, write, options, shared.control()); });
}

py::tuple verified(const Miner& miner, const Path& results, const Keywords& keywords,
                   const SharedControl& shared) {
  constexpr std::array kinds{"unreadable",   "not_a_box", "not_maximal", "wrong_introduces",
                             "not_selected", "repeated",  "missing"};
  const auto query = keywords.as<Query>(miner.context());
  const auto options = keywords.as<VerifyOptions>();
  const Verdict verdict =
      without_gil([&] { return miner.verify(results, query, options, shared.control()); });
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
           [](const Miner& miner, const Keywords& keywords, const SharedControl& shared) {
             const Summary summary = answer(&Miner::count, miner, keywords, shared);
             return py::make_tuple(summary.results, summary.stopped_by == Stop::time_limit);
           })
      .def(
          "batches",
          [](const Miner& miner, const Keywords& keywords, const SharedControl& shared) {
            return answer(&Miner::batches, miner, keywords, shared);
          },
          py::keep_alive<0, 1>(), py::keep_alive<0, 3>())
      .def("cover", covered)
      .def("estimate", estimated)
      .def("order", ordered)
      .def("explore", explore)
      .def("verify", verified);
}

}  // namespace polyad::python
