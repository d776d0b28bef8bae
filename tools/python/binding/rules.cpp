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

RuleQuery rule_query_of(const Keywords& keywords) {
  RuleQuery query;
  if (keywords.get<std::optional<double>>("min_confidence")) query.kind = RuleKind::associations;
  keywords.choose("kind", {"implications", "unary", "exclusions", "associations"}, query.kind);
  keywords.take("min_support", query.min_support);
  keywords.take("min_support_share", query.min_support_share);
  keywords.take("min_confidence", query.min_confidence);
  keywords.take("max_premise", query.max_premise);
  keywords.take("exceptions", query.wants_exceptions);
  return query;
}

Flattening flattening_of(const Context& context, const Keywords& keywords) {
  const auto objects = keywords.get<std::optional<std::string>>("objects");
  return {objects ? dimension_named(context, *objects) : 0, keywords.elements("given", context)};
}

/// For the preparation, which has no part of a result to give at a time limit.
Control without_limits(const Call& call) {
  return {.threads = call.control().threads, .stop = call.control().stop};
}

py::dict rules_of(const Context& context, const Keywords& keywords, const Call& call) {
  const Flattening flattening = flattening_of(context, keywords);
  const RuleQuery query = rule_query_of(keywords);
  RuleColumns columns;
  std::vector<std::size_t> dimensions;
  const bool complete = without_gil([&] {
    const PreparedContext prepared(context, flattening, without_limits(call));
    dimensions.assign(prepared.attribute_dimensions().begin(), prepared.attribute_dimensions().end());
    RuleResult result = prepared.rules(query, call.control());
    if (result.summary.stopped_by == Stop::request) throw Stopped(Stop::request);
    for (Rule& rule : result.rules) columns.add(std::exchange(rule, {}));
    return result.summary.complete;
  });
  return py::dict(
      "complete"_a = complete, "objects"_a = flattening.objects, "dimensions"_a = dimensions,
      "premise"_a = columns.premise.as_tuple(), "conclusion"_a = columns.conclusion.as_tuple(),
      "exceptions"_a = query.wants_exceptions ? py::object(columns.exceptions.as_tuple()) : py::none(),
      "implies_everything"_a = bytes_of(columns.implies_everything), "support"_a = bytes_of(columns.support),
      "confidence"_a = bytes_of(columns.confidence), "lift"_a = bytes_of(columns.lift));
}

py::tuple count_rules(const Context& context, const Keywords& keywords, const Call& call) {
  const Flattening flattening = flattening_of(context, keywords);
  const RuleQuery query = rule_query_of(keywords);
  const Summary summary = without_gil([&] {
    return PreparedContext(context, flattening, without_limits(call)).count_rules(query, call.control());
  });
  return py::make_tuple(summary.results, summary.stopped_by == Stop::time_limit);
}

}  // namespace

void bind_rules(py::module_& module) {
  module.def("rules", rules_of);
  module.def("count_rules", count_rules);
}

}  // namespace polyad::python
