// Improves a cover by small steps, with sets from any source.
//
// For a whole cover it keeps one set fewer than the best so far. A step drops the set that is least missed,
// and adds the best one for an uncovered row. The rows that stay uncovered then cost more, which leads out of
// any local optimum: the row weighting of Gao et al. (2015).
//
// A part of a cover may leave most rows uncovered. There a step drops a few sets and chooses them anew, and
// is undone if that covers less.
#pragma once

#include "cover/chosen_sets.hpp"

namespace polyad {

class LocalSearch {
 public:
  /// Adds greedily to the first sets until they meet the goal, or the source is exhausted.
  LocalSearch(const Weights& weights, Goal goal, SetSource& source, std::uint64_t seed,
              std::span<const ChosenSet> first = {});

  /// Whether there is anything left to try.
  [[nodiscard]] bool can_step() const;
  void step();
  [[nodiscard]] std::uint64_t steps() const { return chosen_.steps(); }

  [[nodiscard]] Score best_score() const { return best_score_; }
  [[nodiscard]] std::vector<ChosenSet> best() const {
    return goal_.is_whole() ? chosen_.committed() : best_part_;
  }

 private:
  using Slot = ChosenSets::Slot;

  [[nodiscard]] Row any_of(std::span<const Row> rows) { return rows[random_.below(rows.size())]; }
  /// Asks the source for a set for each of `tries` uncovered rows, and adds the best. The first row is one of
  /// `near`, if any of those is uncovered. Returns false if the source had no set.
  bool add_best_of(std::size_t tries, std::span<const Row> near = {});
  /// Adds sets until they meet the goal, or are `most_sets` in all.
  void fill(std::size_t most_sets, std::size_t tries, std::span<const Row> near = {});
  [[nodiscard]] Slot least_missed();
  void step_whole();
  void step_part();

  Goal goal_;
  SetSource& source_;
  generate::Random random_;
  ChosenSets chosen_;
  /// Only while the first cover is chosen is a row given up if the source has no set for it.
  bool is_starting_ = true;
  Slot newest_ = 0;
  Score best_score_;
  std::vector<ChosenSet> best_part_;
};

}  // namespace polyad
