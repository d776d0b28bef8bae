#include "rules/delivery.hpp"

#include <array>
#include <cmath>

#include "context/constraints.hpp"
#include "rules/rule_builder.hpp"
#include "rules/rule_search.hpp"
#include "support/error.hpp"
#include "support/stopwatch.hpp"

namespace polyad {
namespace {

/// Passes batches of rules to a taker. It does so in rounds of a few megabytes, and checks the call between
/// them.
class Delivery {
 public:
  Delivery(const AttributeTable& table, const RuleQuery& query, std::uint64_t limit, const Call& call,
           const RuleTaker& taker)
      : table_(table), builder_(table, query.wants_exceptions), limit_(limit), call_(call), taker_(taker) {}

  void deliver(std::span<RuleBatch> batches, std::optional<double> share) {
    share_ = share;
    bool is_cut = false;
    for (const RuleBatch& batch : batches) {
      const std::size_t count = std::min<std::uint64_t>(batch.size(), limit_ - results_ - round_.size());
      is_cut = is_cut || count < batch.size();
      if (!taker_.take) results_ += count;
      for (std::size_t k = 0; taker_.take && k < count; ++k) add_to_round(batch[k]);
    }
    finish_round();
    if (is_cut) throw Stopped(Stop::limit);
    for (RuleBatch& batch : batches) batch.clear();
    check_and_report();
  }

  [[nodiscard]] std::uint64_t results() const { return results_; }
  [[nodiscard]] Seconds elapsed() const { return watch_.elapsed(); }

 private:
  void add_to_round(const FoundRule& rule) {
    constexpr std::uint64_t length_of_a_round = std::uint64_t{1} << 18U;
    // The figures of a rule take about as much room as this many attributes.
    constexpr std::uint64_t figures = 12;
    round_.push_back(rule);
    round_length_ += figures + builder_.length_of(rule);
    if (rule.implies_everything && taker_.lists_everything) round_length_ += table_.attribute_count();
    if (round_length_ < length_of_a_round) return;
    finish_round();
    check_and_report();
  }

  void finish_round() {
    if (round_.empty()) return;
    taker_.take(
        round_.size(), [&](std::size_t k) { return builder_.build(round_[k]); },
        ForEach(call_.unstoppable()));
    results_ += round_.size();
    round_.clear();
    round_length_ = 0;
  }

  void check_and_report() const {
    call_.check();
    if (!call_.wants_progress()) return;
    const Seconds time = elapsed();
    call_.report({.results = results_,
                  .share = share_,
                  .elapsed = time,
                  .results_per_second = static_cast<double>(results_) / time.count()});
  }

  const AttributeTable& table_;
  RuleBuilder builder_;
  std::uint64_t limit_;
  const Call& call_;
  const RuleTaker& taker_;
  Stopwatch watch_;
  std::uint64_t results_ = 0;
  std::optional<double> share_;
  std::vector<FoundRule> round_;
  /// An upper bound on the attributes and objects that the rules of the round list.
  std::uint64_t round_length_ = 0;
};

}  // namespace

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

Summary deliver_rules(const AttributeTable& table, const RuleQuery& query, std::optional<std::uint64_t> limit,
                      const Call& call, const RuleTaker& taker) {
  constexpr std::array searches{find_basis, find_unary_rules, find_exclusions, find_associations};
  const std::uint64_t min_support = least_support_of(table, query);
  Delivery delivery(table, query, limit.value_or(UINT64_MAX), call, taker);
  Summary summary{.threads = call.threads()};
  try {
    call.execute([&] {
      searches.at(static_cast<std::size_t>(query.kind))(
          {table, min_support, query.min_confidence, query.max_premise.value_or(SIZE_MAX), ForEach(call),
           RuleBatch(taker.take != nullptr), [&](std::span<RuleBatch> batches, std::optional<double> share) {
             delivery.deliver(batches, share);
           }});
    });
  } catch (const Stopped& stop) {
    summary.complete = false;
    summary.stopped_by = stop.reason();
  }
  summary.results = delivery.results();
  summary.phases.search = delivery.elapsed();
  return summary;
}

}  // namespace polyad
