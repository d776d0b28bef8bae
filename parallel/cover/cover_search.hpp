#pragma once

#include <polyad/cover.hpp>

#include "context/constraints.hpp"
#include "cover/grown_cover.hpp"
#include "support/stopwatch.hpp"

namespace polyad {

struct FoundCover {
  /// Concepts, in no order.
  std::vector<Sides> boxes{};
  std::uint64_t uncovered = 0;
  std::size_t lower_bound = 0;
  bool is_optimal = false;
};

/// Settles what it can on the tuples, and goes on in the context that is left. There it lists the concepts,
/// or else grows them. It runs in the current arena.
class CoverSearch {
 public:
  CoverSearch(const Context& context, const CoverQuery& query, const Control& control, const Budget& budget);

  FoundCover run(const FibreWalker& walker);

 private:
  FoundCover reduce_and_solve(const FibreWalker& walker, Weights weights, Goal goal);
  FoundCover solve(const FibreWalker& walker, const Weights& weights, Goal goal);
  /// The largest concept, if a small share of the time is enough to find it.
  [[nodiscard]] std::optional<Sides> find_largest(const Context& context) const;
  /// The rows of each concept that has any, each list once. Nothing if they would not fit the budget.
  [[nodiscard]] std::optional<SetSystem> list_sets(const Context& context, const Weights& weights) const;
  void tell(std::size_t size);

  const CoverQuery& query_;
  const Control& control_;
  const Budget& budget_;
  CheckedConstraints constraints_;
  /// Those that may be in the cover.
  Query concepts_{.target = Target::concepts};

  Stopwatch watch_;
  std::size_t forced_ = 0;
};

}  // namespace polyad
