#include <numeric>

#include <polyad/rules.hpp>

#include "context/constraints.hpp"
#include "rules/delivery.hpp"
#include "rules/rule_writer.hpp"
#include "support/error.hpp"
#include "support/for_each.hpp"

namespace polyad {

PreparedContext::PreparedContext(const Context& context, const Flattening& flattening, const Control& control)
    : table_(std::make_shared<const AttributeTable>(context, flattening,
                                                    ForEach(Call(control).in_stage(Stage::index)))) {}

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
  const Call call(control);
  std::vector<Rule> rules;
  const auto keep = [&](std::size_t count, FunctionRef<Rule(std::size_t)> rule_at, const ForEach& for_each) {
    const std::size_t known = rules.size();
    if (known + count > rules.capacity()) call.check_room_for((known + count) * sizeof(Rule));
    rules.resize(known + count);
    for_each(count, [&](std::size_t k) { rules[known + k] = rule_at(k); });
  };
  Summary summary = deliver_rules(*table_, query, control.limit, call, {keep});
  return {std::move(rules), std::move(summary)};
}

Summary PreparedContext::count_rules(const RuleQuery& query, const Control& control) const {
  return deliver_rules(*table_, query, control.limit, Call(control), {});
}

Summary PreparedContext::write_rules(const RuleQuery& query, RuleFormat format, const Write& write,
                                     const Control& control) const {
  const Call call(control);
  const RuleWriter writer(*table_, format, query.wants_exceptions);
  // A wrong query is to write nothing, not even the header.
  least_support_of(*table_, query);
  if (!writer.header().empty()) write(writer.header());
  const auto print = [&](std::size_t count, FunctionRef<Rule(std::size_t)> rule_at, const ForEach& for_each) {
    const std::vector<char> text = for_each.collect<char>(
        count, 1 + (count / (4 * for_each.threads())), [&](std::size_t first, std::size_t end, auto& bytes) {
          std::string lines;
          for (; first < end; ++first) writer.append(rule_at(first), lines);
          bytes.assign(lines.begin(), lines.end());
        });
    write({text.data(), text.size()});
  };
  return deliver_rules(*table_, query, control.limit, call,
                       {.take = print, .lists_everything = format == RuleFormat::jsonl});
}

}  // namespace polyad
