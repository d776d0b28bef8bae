#pragma once

#include <algorithm>
#include <span>
#include <tuple>

#include "cover/box_list.hpp"
#include "cover/set_cover.hpp"
#include "generate/random.hpp"

namespace polyad {

struct ChosenSet {
  static constexpr Id unlisted = std::numeric_limits<Id>::max();

  Rows rows{};
  /// The set's number in its SetSystem, if it has one.
  Id number = unlisted;
  /// The concept of a set that is too large to store. Such a set has its rows only while they are in use.
  Sides box{};
};

/// Where a local search gets its sets from.
class SetSource {
 public:
  SetSource() = default;
  SetSource(const SetSource&) = delete;
  SetSource& operator=(const SetSource&) = delete;
  virtual ~SetSource() = default;

  /// A set that holds this row, and whose rows are worth much in all. It has no rows if the source knows
  /// none.
  virtual ChosenSet best_with(Row row, std::span<const std::int64_t> worth, generate::Random& random) = 0;

  /// Whether the source has run out of time, so that the search must ask for no more sets.
  [[nodiscard]] virtual bool is_exhausted() { return false; }
  /// Lists the rows of a set that has only its box.
  virtual void restore_rows(ChosenSet& /*set*/) {}

  /// Hears of each change in the worth of a row, which is 0 at first. Returns the steps that it took.
  virtual std::size_t note_worth(Row /*row*/, std::int64_t /*change*/) { return 1; }
  /// Hears that the search has dropped a set.
  virtual void note_removal(Id /*number*/) {}
};

/// The sets of a system, each with its worth kept up to date.
class ListedSets final : public SetSource {
 public:
  explicit ListedSets(const SetSystem& system)
      : system_(system),
        sets_of_(system.transposed()),
        worth_(system.sets.size()),
        removed_at_(system.sets.size()) {}

  /// Avoids the set that was dropped last, which would only undo that step. Among sets of equal worth it
  /// takes the one that was dropped longest ago.
  ChosenSet best_with(Row row, std::span<const std::int64_t> /*worth*/,
                      generate::Random& /*random*/) override {
    const Id best = std::ranges::max(sets_of_[row], {}, [&](Id set) {
      return std::tuple(removed_at_[set] != removals_, worth_[set], -removed_at_[set]);
    });
    return {system_.sets[best], best};
  }

  std::size_t note_worth(Row row, std::int64_t change) override {
    for (const Id set : sets_of_[row]) worth_[set] += change;
    return sets_of_[row].size();
  }
  void note_removal(Id number) override { removed_at_[number] = ++removals_; }

 private:
  const SetSystem& system_;
  std::vector<Ids> sets_of_;
  std::vector<std::int64_t> worth_;
  std::vector<std::int64_t> removed_at_;
  std::int64_t removals_ = 0;
};

}  // namespace polyad
