// Rules, as columns of numbers.
#include <cmath>

#include "binding.hpp"

namespace polyad::python {
namespace {

/// A column of lists: their items one after the other, and where each list begins and ends.
struct Lists {
  std::vector<std::uint64_t> items;
  std::vector<std::uint64_t> bounds{0};

  void add(const auto& list) {
    items.insert(items.end(), list.begin(), list.end());
    bounds.push_back(items.size());
  }
  [[nodiscard]] py::tuple as_tuple() const { return py::make_tuple(bytes_of(items), bytes_of(bounds)); }
};

struct RuleColumns {
  Lists premise;
  Lists conclusion;
  Lists exceptions;
  std::vector<std::uint8_t> implies_everything;
  std::vector<std::uint64_t> support;
  std::vector<double> confidence;
  std::vector<double> lift;

  void add(const Rule& rule) {
    premise.add(rule.premise);
    conclusion.add(rule.conclusion);
    exceptions.add(rule.exceptions);
    implies_everything.push_back(rule.implies_everything);
    support.push_back(rule.support);
    confidence.push_back(rule.confidence);
    lift.push_back(rule.lift.value_or(std::nan("")));
  }
};

/// Runs the work on the prepared context. A time limit that ends the preparation leaves a search with no
/// rule.
Summary search_rules(const Context& context, const Flattening& flattening, const Control& control,
                     const auto& work) try {
  return without_gil([&] { return work(PreparedContext(context, flattening, control)); });
} catch (const Stopped& stopped) {
  return {.complete = false, .stopped_by = stopped.reason()};
}

py::dict rules_of(const Context& context, const Keywords& keywords, const SharedControl& shared) {
  const auto flattening = keywords.as<Flattening>(context);
  const auto query = keywords.as<RuleQuery>();
  RuleColumns columns;
  std::vector<std::size_t> dimensions;
  const Summary summary =
      search_rules(context, flattening, shared.control(), [&](const PreparedContext& prepared) {
        dimensions.assign(prepared.attribute_dimensions().begin(), prepared.attribute_dimensions().end());
        RuleResult result = prepared.rules(query, shared.control());
        if (result.summary.stopped_by == Stop::request) throw Stopped(Stop::request);
        for (Rule& rule : result.rules) columns.add(std::exchange(rule, {}));
        return result.summary;
      });
  return py::dict(
      "complete"_a = summary.complete, "objects"_a = flattening.objects, "dimensions"_a = dimensions,
      "premise"_a = columns.premise.as_tuple(), "conclusion"_a = columns.conclusion.as_tuple(),
      "exceptions"_a = query.wants_exceptions ? py::object(columns.exceptions.as_tuple()) : py::none(),
      "implies_everything"_a = bytes_of(columns.implies_everything), "support"_a = bytes_of(columns.support),
      "confidence"_a = bytes_of(columns.confidence), "lift"_a = bytes_of(columns.lift));
}

py::tuple count_rules(const Context& context, const Keywords& keywords, const SharedControl& shared) {
  const auto query = keywords.as<RuleQuery>();
  const Summary summary = search_rules(
      context, keywords.as<Flattening>(context), shared.control(),
      [&](const PreparedContext& prepared) { return prepared.count_rules(query, shared.control()); });
  return py::make_tuple(summary.results, summary.stopped_by == Stop::time_limit);
}

}  // namespace

void bind_rules(py::module_& module) {
  module.def("rules", rules_of);
  module.def("count_rules", count_rules);
}

}  // namespace polyad::python
