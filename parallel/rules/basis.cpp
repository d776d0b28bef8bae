// The Duquenne-Guigues basis, by LinCbO (Janostik, Konecny and Krajca, 2021).
//
// Close-by-One visits the sets that are closed under the implications found so far. It adds the last
// attribute first, so all subsets of a set come before it. Such a set is an intent, or else a pseudo-intent,
// which gives the next implication. Each step depends on all before it, so one thread does them.
#include <deque>
#include <unordered_map>

#include "rules/closed_set.hpp"
#include "rules/rule_search.hpp"
#include "support/hash.hpp"

namespace polyad {
namespace {

struct HashOfExtent {
  std::size_t operator()(const Extent& extent) const {
    std::uint64_t hash = 0;
    for (const auto [index, bits] : extent.objects) hash = mix(hash + index, bits);
    return hash;
  }
};

struct SameExtent {
  bool operator()(const Extent& a, const Extent& b) const {
    return std::ranges::equal(a.objects, b.objects,
                              [](Chunk x, Chunk y) { return x.index == y.index && x.bits == y.bits; });
  }
};

/// Searches the sets above the least intent, which is what all objects have.
class BasisSearch {
 public:
  BasisSearch(const RuleSearch& search, Extent all, const Ranks& least_intent)
      : search_(search),
        table_(search.table),
        set_(table_.rank_count(), least_intent),
        counter_(table_),
        levels_{{std::move(all)}},
        batch_(search.empty_batch) {}

  void run() {
    std::vector<Candidate> all;
    for (Rank rank = table_.rank_count(), least = table_.first_with(search_.min_support); rank-- > least;)
      all.push_back({rank, canonical});
    branch(0, all, 0);
    deliver();
  }

 private:
  static constexpr Rank canonical = ClosedSet::canonical;
  static constexpr Rank hopeless = ClosedSet::hopeless;

  /// An attribute to add, and the outcome of adding it in an ancestor. While the set lacks the earlier
  /// attribute that came with it there, the outcome would be the same.
  struct Candidate {
    Rank rank;
    Rank outcome;
  };
  struct Level {
    Extent extent;
    /// The candidates for the children of this level's intent. The last attribute comes first.
    std::vector<Candidate> tried{};
  };

  /// Visits the children of the set, which is an intent. Its descendants add no attribute before `first`.
  void branch(std::size_t depth, std::span<const Candidate> candidates, Rank first) {
    if (set_.members().size() >= search_.max_premise) return;
    if (levels_.size() == depth + 1) levels_.emplace_back();
    Level& level = levels_[depth];
    level.tried.clear();
    Extent& narrowed = levels_[depth + 1].extent;
    std::vector<Candidate> frequent;
    if (search_.min_support > 0 && table_.cost_of_rows(level.extent.support) < 8 * candidates.size())
      candidates = frequent = frequent_among(candidates, level.extent);
    steps_ += candidates.size();

    for (Candidate candidate : candidates) {
      if (set_.has(candidate.rank)) continue;
      if (candidate.outcome == canonical || set_.has(candidate.outcome)) {
        const std::size_t size = set_.members().size();
        candidate.outcome = try_adding(candidate.rank, depth, level.extent, narrowed);
        set_.shrink_to(size);
      }
      if (candidate.outcome != hopeless && candidate.outcome >= first) level.tried.push_back(candidate);
    }
  }

  [[nodiscard]] std::vector<Candidate> frequent_among(std::span<const Candidate> candidates,
                                                      const Extent& extent) {
    counter_.count(extent, search_.min_support);
    const std::size_t most_frequent = counter_.most_frequent();
    steps_ += table_.cost_of_rows(extent.support) + most_frequent;
    std::vector<Candidate> kept;
    if (8 * most_frequent >= candidates.size()) {
      std::ranges::copy_if(candidates, std::back_inserter(kept), [&](Candidate candidate) {
        return counter_.support(candidate.rank) >= search_.min_support;
      });
      return kept;
    }
    for (const Rank rank : counter_.frequent()) {
      const auto found = std::ranges::lower_bound(candidates, rank, std::greater(), &Candidate::rank);
      if (found != candidates.end() && found->rank == rank) kept.push_back(*found);
    }
    std::ranges::reverse(kept);
    return kept;
  }

  /// Visits the set with one more attribute. The set has the objects `from`, and `extent` gets the new ones.
  Rank try_adding(Rank rank, std::size_t depth, const Extent& from, Extent& extent) {
    constexpr std::uint64_t steps_between_deliveries = std::uint64_t{1} << 19U;
    steps_ += 16 + set_.take_steps() + from.objects.size();
    if (steps_ >= steps_between_deliveries || batch_.size() >= 64) deliver();
    if (const Rank outcome = set_.add({&rank, 1}, rank, false); outcome != canonical) return outcome;
    if (set_.members().size() > search_.max_premise) return hopeless;
    // Whatever the attribute implies leaves its objects as they are.
    table_.narrow(from, rank, extent);
    if (extent.support < search_.min_support) return hopeless;
    if (extent.support == 0) {
      if (set_.members().size() < table_.attribute_count())
        batch_.add({.premise = set_.members(), .implies_everything = true});
      if (may_apply_again(extent)) set_.learn({}, rank);
      return hopeless;
    }

    if (const Rank outcome = conclude(rank, extent); outcome != canonical) return outcome;
    branch(depth + 1, levels_[depth].tried, rank);
    return canonical;
  }

  /// If the set is no intent, this adds the rule from it and then the rule's conclusion, as `ClosedSet::add`
  /// does.
  Rank conclude(Rank latest, const Extent& extent) {
    SharedClosure* const closure = find_implied(extent);
    if (closure != nullptr ? closure->ranks.size() == set_.members().size() : implied_.empty())
      return canonical;
    batch_.add({.premise = set_.members(),
                .conclusion = implied_,
                .premise_support = extent.support,
                .support = extent.support,
                .long_conclusion = closure != nullptr ? closure->ranks.size() : 0});
    if (may_apply_again(extent))
      closure != nullptr ? set_.learn(*closure, latest) : set_.learn(implied_, latest);
    return set_.add(closure != nullptr ? closure->ranks : implied_, latest, true);
  }

  /// Gives the closure of the set if it is long. Otherwise it gives null, and `implied_` has the attributes
  /// that the set's objects have beyond it.
  SharedClosure* find_implied(const Extent& extent) {
    implied_.clear();
    const std::span<const Rank> candidates = table_.maybe_common(extent);
    if (candidates.size() > set_.members().size() + few_attributes) {
      if (const auto known = closures_.find(extent); known != closures_.end()) return &known->second;
    }
    for (const Rank rank : candidates) {
      if (!set_.has(rank) && table_.is_common(rank, extent)) implied_.push_back(rank);
    }
    steps_ += candidates.size() + (implied_.size() * extent.objects.size());
    if (implied_.size() <= few_attributes) return nullptr;

    Ranks members(set_.members().begin(), set_.members().end());
    std::ranges::sort(members);
    Ranks closure(members.size() + implied_.size());
    std::ranges::merge(members, implied_, closure.begin());
    return &closures_.emplace(extent, SharedClosure{std::move(closure)}).first->second;
  }

  /// Returns false only if no later set can need the implication from the present one, a pseudo-intent P with
  /// this extent. Sparse data with many unrelated rows has such an implication for each pair of rows.
  ///
  /// It is not needed if P adds two attributes or more to the least intent, and each object with one of those
  /// has all of P or nothing else. An intent with such an attribute then lies within P or holds P's closure.
  /// A later set is made of intents and one more attribute, so it cannot hold P without its closure.
  [[nodiscard]] bool may_apply_again(const Extent& extent) const {
    constexpr std::size_t most_steps = 1024;
    if (set_.added().size() < 2) return true;
    std::size_t steps = 0;
    for (const Rank rank : set_.added()) {
      for (const auto [index, bits] : table_.column(rank).objects) {
        if (++steps > most_steps) return true;
        for (const Id object : Ones(bits & ~word_at(extent.objects, index), index * word_bits)) {
          const std::span<const Rank> row = table_.row(object);
          steps += row.size();
          if (steps > most_steps || !std::ranges::all_of(row, [&](Rank own) { return set_.has(own); }))
            return true;
        }
      }
    }
    return false;
  }

  void deliver() {
    steps_ = 0;
    search_.deliver({&batch_, 1}, std::nullopt);
  }

  const RuleSearch& search_;
  const AttributeTable& table_;
  ClosedSet set_;
  SupportCounter counter_;
  /// A deque leaves each level in place as more are added.
  std::deque<Level> levels_;
  Ranks implied_;
  /// The long closures of pseudo-intents, by their extents.
  std::unordered_map<Extent, SharedClosure, HashOfExtent, SameExtent> closures_;
  RuleBatch batch_;
  /// An estimate of the work since the last delivery, which is when the call is checked.
  std::uint64_t steps_ = 0;
};

}  // namespace

void find_basis(const RuleSearch& search) {
  const AttributeTable& table = search.table;
  Extent all = table.extent_of({});
  if (all.support < search.min_support) return;
  RuleBatch first = search.empty_batch;
  if (all.support == 0) {
    if (table.attribute_count() > 0) first.add({.implies_everything = true});
    search.deliver({&first, 1}, std::nullopt);
    return;
  }
  const Ranks least_intent = table.intent_of(all);
  if (!least_intent.empty())
    first.add({.conclusion = least_intent, .premise_support = all.support, .support = all.support});
  search.deliver({&first, 1}, std::nullopt);
  search.add_unused_attributes(least_intent);
  BasisSearch(search, std::move(all), least_intent).run();
}

}  // namespace polyad
