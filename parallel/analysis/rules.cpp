#include <cmath>
#include <numeric>

#include <polyad/rules.hpp>

#include "context/constraints.hpp"
#include "formats/rules/rule_writer.hpp"
#include "graph/threads.hpp"
#include "rules/rule_search.hpp"
#include "support/error.hpp"

namespace polyad {
namespace {

/// Past this, no list of all attributes is made.
constexpr std::uint64_t most_listed_attributes = 10'000'000;

std::uint64_t least_support_of(const AttributeTable& table, const RuleQuery& query) {
  for (const double share : {query.min_support_share, query.min_confidence}) {
    if (std::clamp(share, 0.0, 1.0) != share)
      throw wrong_parameter("`min_support_share` and `min_confidence` are from 0 to 1, and {} is not", share);
  }
  const auto least = std::max(
      query.min_support,
      static_cast<std::uint64_t>(std::ceil(share_of(query.min_support_share, table.objects().size()))));
  const bool has_unsupported =
      least == 0 && (query.kind == RuleKind::implications || query.kind == RuleKind::unary);
  if (has_unsupported && table.attribute_count() > most_listed_attributes)
    throw past_limit(
        "there are {} attributes, and each that no object has implies all the others; pass `min_support=1`",
        table.attribute_count());
  return least;
}

using TakeBatches = FunctionRef<void(std::span<RuleBatch>, const ForEach&)>;

/// Runs the query's search within the control's limits, and hands on its rules in order.
Summary search_rules(const AttributeTable& table, const RuleQuery& query, const Control& control,
                     bool keeps_rules, TakeBatches take) {
  const std::uint64_t min_support = least_support_of(table, query);
  const Terminator terminator(control);
  const Stopwatch watch;
  Stopwatch since_telling;
  Summary summary{.threads = thread_count(control.threads)};
  const auto tell = [&](std::optional<double> share) {
    if (!control.progress || since_telling.elapsed() < Seconds(0.2)) return;
    since_telling = {};
    const Seconds elapsed = watch.elapsed();
    control.progress({.results = summary.results,
                      .share = share,
                      .elapsed = elapsed,
                      .results_per_second = static_cast<double>(summary.results) / elapsed.count()});
  };
  const auto deliver = [&](std::span<RuleBatch> batches, std::optional<double> share) {
    bool is_past_limit = false;
    for (RuleBatch& batch : batches) {
      const std::uint64_t room = control.limit.value_or(UINT64_MAX) - summary.results;
      is_past_limit |= batch.size() > room;
      batch.keep_first(room);
      summary.results += batch.size();
    }
    take(batches, on_all_threads({}));
    for (RuleBatch& batch : batches) batch.keep_first(0);
    if (is_past_limit) throw Stopped(Stop::limit);
    terminator.check();
    tell(share);
  };

  constexpr std::array searches{find_basis, find_unary_rules, find_exclusions, find_associations};
  try {
    with_threads(control.threads, [&] {
      searches.at(static_cast<std::size_t>(query.kind))(
          {table, min_support, query.min_confidence, query.max_premise.value_or(SIZE_MAX),
           on_all_threads(terminator), RuleBatch(table, keeps_rules, query.wants_exceptions), deliver});
    });
  } catch (const Stopped& stop) {
    summary.complete = false;
    summary.stopped_by = stop.reason();
  }
  summary.phases.search = watch.elapsed();
  return summary;
}

}  // namespace

PreparedContext::PreparedContext(const Context& context, const Flattening& flattening, const Control& control)
    : table_(with_threads(control.threads, [&] {
        return std::make_shared<const AttributeTable>(context, flattening,
                                                      on_all_threads(Terminator(control)));
      })) {}

std::uint64_t PreparedContext::attribute_count() const { return table_->attribute_count(); }
std::span<const std::size_t> PreparedContext::attribute_dimensions() const {
  return table_->attribute_dimensions();
}

Ids PreparedContext::elements_of(Attribute attribute) const {
  if (attribute >= attribute_count())
    throw wrong_parameter("there is no attribute {} among {}", attribute, attribute_count());
  return table_->elements_of(attribute);
}

Attribute PreparedContext::attribute_of(std::span<const Id> elements) const {
  if (elements.size() != attribute_dimensions().size())
    throw wrong_parameter("an attribute has {}, not {}", counted(attribute_dimensions().size(), "element"),
                          elements.size());
  Attribute attribute = 0;
  for (std::size_t k = 0; const std::size_t j : attribute_dimensions()) {
    check_element(table_->context(), "elements", {j, elements[k]});
    attribute = (attribute * table_->context().dimension(j).size()) + elements[k++];
  }
  return attribute;
}

Ids PreparedContext::extent(std::span<const Attribute> attributes) const {
  Ranks ranks;
  for (const Attribute attribute : attributes) {
    static_cast<void>(elements_of(attribute));
    if (const auto rank = table_->rank_of(attribute)) ranks.push_back(*rank);
  }
  Ids objects;
  if (ranks.size() == attributes.size())
    for_each_member(table_->extent_of(ranks).objects, [&](Id object) { objects.push_back(object); });
  return objects;
}

Attributes PreparedContext::intent(std::span<const Id> objects) const {
  if (objects.empty()) {
    if (attribute_count() > most_listed_attributes)
      throw past_limit("the intent of no object is all {} attributes, which are too many to list",
                       attribute_count());
    Attributes all(attribute_count());
    std::iota(all.begin(), all.end(), 0);
    return all;
  }
  if (std::ranges::max(objects) >= table_->objects().size())
    throw wrong_parameter("there is no object {} among {}", std::ranges::max(objects),
                          table_->objects().size());
  Ranks common(table_->row(objects.front()).begin(), table_->row(objects.front()).end());
  for (const Id object : objects)
    std::erase_if(common, [&](Rank rank) { return !std::ranges::binary_search(table_->row(object), rank); });
  return table_->attributes_at(common);
}

RuleResult PreparedContext::rules(const RuleQuery& query, const Control& control) const {
  RuleResult result;
  result.summary = search_rules(*table_, query, control, true,
                                [&](std::span<RuleBatch> batches, const ForEach& /*for_each*/) {
                                  for (RuleBatch& batch : batches)
                                    std::ranges::move(batch.rules(), std::back_inserter(result.rules));
                                });
  return result;
}

Summary PreparedContext::count_rules(const RuleQuery& query, const Control& control) const {
  return search_rules(*table_, query, control, false,
                      [](std::span<RuleBatch> /*batches*/, const ForEach& /*for_each*/) {});
}

Summary PreparedContext::write_rules(const RuleQuery& query, RuleFormat format, const Write& write,
                                     const Control& control) const {
  const RuleWriter writer(*table_, format, query.wants_exceptions);
  // A wrong query is to write nothing, not even the header.
  least_support_of(*table_, query);
  if (!writer.header().empty()) write(writer.header());
  return search_rules(*table_, query, control, true,
                      [&](std::span<RuleBatch> batches, const ForEach& for_each) {
                        std::vector<std::string> texts(batches.size());
                        for_each(batches.size(), [&](std::size_t k) {
                          for (const Rule& rule : batches[k].rules()) writer.append(rule, texts[k]);
                        });
                        for (const std::string& text : texts) {
                          if (!text.empty()) write(text);
                        }
                      });
}

}  // namespace polyad
