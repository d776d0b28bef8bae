#pragma once

#include <algorithm>
#include <span>
#include <tuple>

#include "cover/set_cover.hpp"
#include "generate/random.hpp"

namespace polyad {

struct ChosenSet {
  static constexpr Id unlisted = std::numeric_limits<Id>::max();

  Rows rows{};
  /// Its number in the system.
  Id number = unlisted;
};

/// Where a local search gets its sets from.
class SetSource {
 public:
  SetSource() = default;
  SetSource(const SetSource&) = delete;
  SetSource& operator=(const SetSource&) = delete;
  virtual ~SetSource() = default;

  /// A set with this row whose rows are worth much in all. It is empty if the source knows none.
  virtual ChosenSet best_with(Row row, std::span<const std::int64_t> worth, generate::Random& random) = 0;

  // The search tells of each change. At first no row is worth anything.

  /// Returns the steps that it took.
  virtual std::size_t note_worth(Row /*row*/, std::int64_t /*change*/) { return 1; }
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

  /// The set that went last would only undo that step. Among equals, the one that went longest ago is best.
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
