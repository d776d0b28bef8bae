#pragma once

#include "cover/box_grower.hpp"
#include "cover/listed_cover.hpp"
#include "cover/local_search.hpp"

namespace polyad {

/// A cover from boxes that are grown on demand. The rows are the tuples of the context that have a weight.
class GrownCover {
 public:
  /// At first the solution has no set.
  GrownCover(const FibreWalker& walker, const Weights& weights, const CheckedConstraints& constraints,
             Goal goal, const Call& call);

  /// Finds a first cover and a lower bound. If the time or the memory runs out, the cover may fall short of
  /// the goal.
  void start(const WorkLimits& limits);
  /// Searches until the cover meets the lower bound, or the time is up.
  void improve(ReportSize report);

  [[nodiscard]] const Solution& solution() const& { return best_; }
  [[nodiscard]] Solution solution() && { return std::move(best_); }

 private:
  void find_first();
  /// The memory that one local search may take.
  [[nodiscard]] std::uint64_t bytes_for_a_search() const;
  /// Takes the search's best sets if they are better than the solution.
  void offer(const LocalSearch& search);
  void update_bound();
  [[nodiscard]] std::size_t lower_bound(Score score) const;

  const FibreWalker& walker_;
  const Weights& weights_;
  const CheckedConstraints& constraints_;
  Goal goal_;
  const Call& call_;
  std::size_t fooling_set_ = 0;
  Solution best_;
};

}  // namespace polyad
