#include <cmath>
#include <numeric>

#include <polyad/rules.hpp>

#include "context/constraints.hpp"
#include "rules/rule_search.hpp"
#include "rules/rule_writer.hpp"
#include "support/error.hpp"
#include "support/for_each.hpp"
#include "support/stopwatch.hpp"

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

/// Takes the rules of a search in order, within the control's limits.
class Delivery {
 public:
  /// Spells out so many rules by their numbers, and returns the bytes that they took. Empty for a count.
  using Take = std::function<std::size_t(std::size_t count, FunctionRef<Rule(std::size_t)> rule_at,
                                         const ForEach& for_each)>;

  Delivery(const AttributeTable& table, const RuleQuery& query, const Control& control, Take take)
      : table_(table), query_(query), control_(control), call_(control), take_(std::move(take)) {}

  Summary run() {
    constexpr std::array searches{find_basis, find_unary_rules, find_exclusions, find_associations};
    const std::uint64_t min_support = least_support_of(table_, query_);
    Summary summary{.threads = call_.threads()};
    try {
      call_.execute([&] {
        searches.at(static_cast<std::size_t>(query_.kind))(
            {table_, min_support, query_.min_confidence, query_.max_premise.value_or(SIZE_MAX),
             ForEach(call_), RuleBatch(take_ != nullptr),
             [&](std::span<RuleBatch> batches, std::optional<double> share) { deliver(batches, share); }});
      });
    } catch (const Stopped& stop) {
      summary.complete = false;
      summary.stopped_by = stop.reason();
    }
    summary.results = results_;
    summary.phases.search = watch_.elapsed();
    return summary;
  }

 private:
  void deliver(std::span<RuleBatch> batches, std::optional<double> share) {
    constexpr std::size_t bytes_in_a_round = std::size_t{4} << 20U;
    std::vector<std::size_t> starts{0};
    for (const RuleBatch& batch : batches) starts.push_back(starts.back() + batch.size());
    const std::size_t end =
        std::min<std::uint64_t>(starts.back(), control_.limit.value_or(UINT64_MAX) - results_);
    // A rule may take some bytes or some megabytes, so each round is sized by the last.
    for (std::size_t done = 0; done < end; call_.check()) {
      const std::size_t count = take_ ? std::min(in_a_round_, end - done) : end;
      const auto rule_at = [&](std::size_t k) {
        const auto batch =
            static_cast<std::size_t>(std::ranges::upper_bound(starts, done + k) - starts.begin()) - 1;
        return batches[batch].rule(done + k - starts[batch], table_, query_.wants_exceptions);
      };
      if (take_)
        in_a_round_ = std::clamp<std::size_t>(
            count * bytes_in_a_round / take_(count, rule_at, ForEach(call_.unstoppable())), 1,
            2 * std::min<std::size_t>(in_a_round_, 8192));
      done += count;
      results_ += count;
      tell(share);
    }
    if (end < starts.back()) throw Stopped(Stop::limit);
    for (RuleBatch& batch : batches) batch.clear();
    call_.check();
    tell(share);
  }

  void tell(std::optional<double> share) {
    const Seconds elapsed = watch_.elapsed();
    call_.report({.results = results_,
                  .share = share,
                  .elapsed = elapsed,
                  .results_per_second = static_cast<double>(results_) / elapsed.count()});
  }

  const AttributeTable& table_;
  const RuleQuery& query_;
  const Control& control_;
  Call call_;
  Take take_;
  Stopwatch watch_;
  std::uint64_t results_ = 0;
  std::size_t in_a_round_ = 4;
};

}  // namespace

PreparedContext::PreparedContext(const Context& context, const Flattening& flattening, const Control& control)
    : table_(std::make_shared<const AttributeTable>(context, flattening, ForEach(Call(control)))) {}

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
  result.summary =
      Delivery(*table_, query, control,
               [&](std::size_t count, FunctionRef<Rule(std::size_t)> rule_at, const ForEach& for_each) {
                 const std::size_t known = result.rules.size();
                 result.rules.resize(known + count);
                 for_each(count, [&](std::size_t k) { result.rules[known + k] = rule_at(k); });
                 return count * sizeof(Rule);
               })
          .run();
  return result;
}

Summary PreparedContext::count_rules(const RuleQuery& query, const Control& control) const {
  return Delivery(*table_, query, control, nullptr).run();
}

Summary PreparedContext::write_rules(const RuleQuery& query, RuleFormat format, const Write& write,
                                     const Control& control) const {
  const RuleWriter writer(*table_, format, query.wants_exceptions);
  // A wrong query is to write nothing, not even the header.
  least_support_of(*table_, query);
  if (!writer.header().empty()) write(writer.header());
  return Delivery(*table_, query, control,
                  [&](std::size_t count, FunctionRef<Rule(std::size_t)> rule_at, const ForEach& for_each) {
                    const std::vector<char> text =
                        for_each.collect<char>(count, 1 + (count / (4 * for_each.threads())),
                                               [&](std::size_t first, std::size_t end, auto& bytes) {
                                                 std::string lines;
                                                 for (; first < end; ++first)
                                                   writer.append(rule_at(first), lines);
                                                 bytes.assign(lines.begin(), lines.end());
                                               });
                    write({text.data(), text.size()});
                    return text.size();
                  })
      .run();
}
}  // namespace polyad
