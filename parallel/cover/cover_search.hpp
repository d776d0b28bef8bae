// The search for a cover settles what it can on the tuples, and goes on in the context that is left. There it
// lists the concepts and solves a problem of set cover or, if they are too many, grows them on demand.
#pragma once

#include <polyad/cover.hpp>

#include "context/constraints.hpp"
#include "cover/grown_cover.hpp"
#include "cover/indexed_context.hpp"

namespace polyad {

inline Seconds cover_time(const Control& control) { return control.time_limit.value_or(usual_cover_time); }

struct FoundCover {
  /// The concepts of the cover, in no order.
  BoxList boxes{};
  /// At most so many tuples are in none of the boxes.
  std::uint64_t uncovered = 0;
  std::size_t lower_bound = 0;
  bool is_optimal = false;
};

class CoverSearch {
 public:
  /// The call is that of the control, with a deadline. Throws InputError if the query does not fit the
  /// context.
  CoverSearch(const Context& context, const CoverQuery& query, const Control& control, const Call& call);

  /// Runs in the current arena.
  FoundCover run(const IndexedContext& indexed);

 private:
  FoundCover reduce_and_solve(const IndexedContext& indexed, Weights weights, Goal goal);
  FoundCover solve(const IndexedContext& indexed, const Weights& weights, Goal goal);
  void prefer_fibres_if_fewer(const FibreWalker& walker, Goal goal, FoundCover& found) const;
  /// The largest concept, if a share of the time is enough to find it.
  [[nodiscard]] std::optional<Sides> find_largest(const IndexedContext& indexed) const;
  [[nodiscard]] bool has_least_sizes() const { return constraints_.bounded_dimensions() != 0; }
  void report_size(std::size_t size) const;

  const CoverQuery& query_;
  const Call& call_;
  Seconds time_;
  Kernel kernel_;
  WorkLimits limits_;
  CheckedConstraints constraints_;
  /// The query for the concepts that may be in the cover.
  Query concepts_{.target = Target::concepts};
  /// The number of concepts that were forced on the way to the context at hand.
  std::size_t forced_ = 0;
};

}  // namespace polyad
