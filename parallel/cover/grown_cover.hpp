#pragma once

#include "cover/box_grower.hpp"
#include "cover/listed_cover.hpp"
#include "cover/local_search.hpp"

namespace polyad {

/// Covers from boxes that are grown on demand. The rows are the tuples of the context.
class GrownCover {
 public:
  /// Finds a first cover and a lower bound, in time near that of reading the context.
  GrownCover(const FibreWalker& walker, const Weights& weights, const CheckedConstraints& constraints,
             Goal goal, const Budget& budget);

  [[nodiscard]] const Solution& solution() const { return best_; }
  /// Until it meets the lower bound, or the budget is spent.
  void improve(TellSize tell);

 private:
  /// Greedily, and along the lines of each dimension.
  void find_first();
  void offer(const LocalSearch& search);
  void judge();
  [[nodiscard]] std::size_t lower_bound(Score score) const;

  const FibreWalker& walker_;
  const Weights& weights_;
  const CheckedConstraints& constraints_;
  Goal goal_;
  const Budget& budget_;
  std::size_t fooling_set_ = 0;
  Solution best_;
};

}  // namespace polyad
