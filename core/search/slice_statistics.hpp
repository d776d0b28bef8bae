#pragma once

#include <cstdint>
#include <mutex>
#include <vector>

#include <polyad/summary.hpp>

#include "search/problem.hpp"

namespace polyad::inline search {

/// The counters of each chosen slice. Threads may add to it at once.
class SliceStatistics {
 public:
  /// The index may be null.
  SliceStatistics(const Context& context, const Selection& selection, const Index* index);

  void add(Element slice, const Counters& counters);
  /// Fills in the summary's `dimensions` and `per_slice`.
  void report(Summary& summary) &&;

 private:
  /// The elements that are in no tuple may be very many. Their slices are all alike, so they get no entry.
  struct Unused {
    Counters sum{};
    std::optional<Id> example{};
    std::uint64_t concepts_of_example = 0;
  };

  const Selection& selection_;
  std::size_t arity_;
  std::mutex mutex_;
  std::vector<SliceCounters> slices_;  // By dimension, then by id.
  PerDimension<Unused> unused_{};
};

}  // namespace polyad::inline search
