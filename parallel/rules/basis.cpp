// The Duquenne-Guigues basis, by LinCbO (Janostik, Konecny and Krajca, 2021).
//
// Close-by-One visits the sets that are closed under the implications found so far. It adds the last
// attribute first, so all subsets of a set come before it. Such a set is an intent, or else a pseudo-intent,
// which gives the next implication. Each step depends on all before it, so one thread does them.
//
// Where LinCbO copies a counter for each implication to every node, an implication here watches one attribute
// of its premise that the set lacks, as a clause does in a SAT solver. Nothing has to be undone on the way
// back.
#include <deque>
#include <limits>

#include "rules/rule_search.hpp"

namespace polyad {
namespace {

// What adding an attribute leads to is an earlier attribute that comes with it, or one of these.
constexpr Rank canonical = std::numeric_limits<Rank>::max();
constexpr Rank hopeless = canonical - 1;

/// A set of attributes that grows and shrinks as a stack, and the implications that it is kept closed under.
class ClosedSet {
 public:
  explicit ClosedSet(Rank rank_count) : has_(rank_count), watchers_(rank_count) {}

  [[nodiscard]] bool has(Rank rank) const { return has_[rank] != 0; }
  [[nodiscard]] std::span<const Rank> members() const { return members_; }

  /// Adds some attributes and all that follows, which is nothing if they make the set an intent. It gives up
  /// as soon as one is before `first`, or if everything follows.
  Rank add(std::span<const Rank> ranks, Rank first, bool make_an_intent) {
    std::size_t next = members_.size();
    Rank outcome = insert(ranks, first);
    for (; outcome == canonical && next < members_.size(); ++next)
      outcome = wake_watchers(members_[next], first, make_an_intent);
    return outcome;
  }
  void shrink_to(std::size_t size) {
    for (; members_.size() > size; members_.pop_back()) has_[members_.back()] = 0;
  }

  /// The members imply the conclusion, or everything if it is empty. `latest` is the first member that will
  /// go.
  void learn(std::span<const Rank> conclusion, Rank latest) {
    watchers_[latest].push_back({pool_.size(), static_cast<std::uint32_t>(members_.size()),
                                 static_cast<std::uint32_t>(conclusion.size())});
    const auto premise = pool_.insert(pool_.end(), members_.begin(), members_.end());
    std::sort(premise, pool_.end());
    pool_.insert(pool_.end(), conclusion.begin(), conclusion.end());
  }

 private:
  struct Implication {
    std::size_t start;  // In the pool.
    std::uint32_t premise_size;
    std::uint32_t conclusion_size;
  };

  Rank insert(std::span<const Rank> ranks, Rank first) {
    for (const Rank rank : ranks) {
      if (has(rank)) continue;
      if (rank < first) return rank;
      has_[rank] = 1;
      members_.push_back(rank);
    }
    return canonical;
  }

  // An implication moves on to its earliest missing attribute, which is the one that will stay away longest.
  Rank wake_watchers(Rank added, Rank first, bool is_intent) {
    std::vector<Implication>& watchers = watchers_[added];
    for (std::size_t k = 0; k < watchers.size();) {
      const Implication implication = watchers[k];
      const std::span<const Rank> premise(&pool_[implication.start], implication.premise_size);
      const auto missing = std::ranges::find_if_not(premise, [&](Rank rank) { return has(rank); });
      if (missing != premise.end()) {
        watchers_[*missing].push_back(implication);
        watchers[k] = watchers.back();
        watchers.pop_back();
        continue;
      }
      ++k;
      if (is_intent) continue;
      if (implication.conclusion_size == 0) return hopeless;
      const Rank outcome = insert({premise.data() + premise.size(), implication.conclusion_size}, first);
      if (outcome != canonical) return outcome;
    }
    return canonical;
  }

  std::vector<std::uint8_t> has_;
  Ranks members_;
  std::vector<std::vector<Implication>> watchers_;
  Ranks pool_;
};

class BasisSearch {
 public:
  explicit BasisSearch(const RuleSearch& search)
      : search_(search), table_(search.table), set_(table_.rank_count()), batch_(search.empty_batch) {}

  void run() {
    const Level& top = levels_.emplace_back(Level{table_.extent_of({})});
    if (top.extent.support < search_.min_support) return;
    if (top.extent.support == 0) {
      if (table_.attribute_count() > 0) batch_.add_unsupported({}, true);
    } else {
      set_.add(conclude(top.extent), 0, true);
      deliver();
      search_.add_unused_attributes(set_.members());
      std::vector<Candidate> all;
      for (Rank rank = table_.rank_count(), least = table_.first_with(search_.min_support); rank-- > least;)
        all.push_back({rank, canonical});
      branch(0, all, 0);
    }
    deliver();
  }

 private:
  /// An attribute to add, and what that led to in an ancestor. While the set lacks that earlier attribute, it
  /// would lead there again.
  struct Candidate {
    Rank rank;
    Rank outcome;
  };
  struct Level {
    Extent extent;
    /// For its children. The last attribute comes first.
    std::vector<Candidate> tried{};
  };

  /// For an intent, whose descendants add no attribute before `first`.
  void branch(std::size_t depth, std::span<const Candidate> candidates, Rank first) {
    if (set_.members().size() >= search_.max_premise) return;
    if (levels_.size() == depth + 1) levels_.emplace_back();
    Level& level = levels_[depth];
    level.tried.clear();
    std::vector<Candidate> frequent;
    if (search_.min_support > 0 && table_.cost_of_rows(level.extent) < 8 * candidates.size())
      candidates = frequent = frequent_among(candidates, level.extent);

    for (Candidate candidate : candidates) {
      if (set_.has(candidate.rank)) continue;
      if (candidate.outcome == canonical || set_.has(candidate.outcome)) {
        const std::size_t size = set_.members().size();
        candidate.outcome = try_adding(candidate.rank, depth);
        set_.shrink_to(size);
      }
      if (candidate.outcome != hopeless && candidate.outcome >= first) level.tried.push_back(candidate);
    }
  }

  [[nodiscard]] std::vector<Candidate> frequent_among(std::span<const Candidate> candidates,
                                                      const Extent& extent) const {
    std::vector<Candidate> kept;
    const std::vector<AttributeTable::Supported> frequent = table_.frequent_in(extent, search_.min_support);
    for (const auto [rank, support] : frequent) {
      const auto found = std::ranges::lower_bound(candidates, rank, std::greater(), &Candidate::rank);
      if (found != candidates.end() && found->rank == rank) kept.push_back(*found);
    }
    std::ranges::reverse(kept);

    return kept;
  }

  Rank try_adding(Rank rank, std::size_t depth) {
    if (++tries_ % 4096 == 0 || batch_.size() >= 64) deliver();
    if (const Rank outcome = set_.add({&rank, 1}, rank, false); outcome != canonical) return outcome;
    if (set_.members().size() > search_.max_premise) return hopeless;
    // Whatever the attribute implies leaves its objects as they are.
    Extent& extent = levels_[depth + 1].extent;
    table_.narrow(levels_[depth].extent, rank, extent);
    if (extent.support < search_.min_support) return hopeless;
    if (extent.support == 0) {
      if (set_.members().size() < table_.attribute_count()) batch_.add_unsupported(set_.members(), true);
      set_.learn({}, rank);
      return hopeless;
    }

    if (const std::span<const Rank> conclusion = conclude(extent); !conclusion.empty()) {
      set_.learn(conclusion, rank);
      if (const Rank outcome = set_.add(conclusion, rank, true); outcome != canonical) return outcome;
    }
    branch(depth + 1, levels_[depth].tried, rank);
    return canonical;
  }

  /// What the set's objects have beyond it. If that is anything, it is the conclusion of a new rule.
  std::span<const Rank> conclude(const Extent& extent) {
    conclusion_.clear();
    table_.for_each_common(
        extent, [&](Rank rank) { return set_.has(rank); },
        [&](Rank rank) {
          conclusion_.push_back(rank);
          return true;
        });
    if (!conclusion_.empty()) batch_.add(set_.members(), conclusion_, extent.support, extent.support);
    return conclusion_;
  }

  void deliver() { search_.deliver({&batch_, 1}, std::nullopt); }

  const RuleSearch& search_;
  const AttributeTable& table_;
  ClosedSet set_;
  std::deque<Level> levels_;  // A deque, so that a level stays put as more are added.
  Ranks conclusion_;
  RuleBatch batch_;
  std::uint64_t tries_ = 0;
};

}  // namespace

void find_basis(const RuleSearch& search) { BasisSearch(search).run(); }

}  // namespace polyad
