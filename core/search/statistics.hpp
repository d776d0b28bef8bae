#pragma once

#include <cstdint>

#include <polyad/summary.hpp>

namespace polyad::inline search {

/// What a piece of the search found and cost. `introducers` is whole only if the problem is measured.
struct Statistics : Counters {
  std::uint64_t reported = 0;
  /// Counted work, in steps of roughly 10 ns.
  std::uint64_t ticks = 0;

  Statistics& operator+=(const Statistics& other) {
    add(*this, other);
    reported += other.reported;
    ticks += other.ticks;
    return *this;
  }

  static void add(Counters& sum, const Counters& more) {
    sum.introducers += more.introducers;
    sum.slice_concepts += more.slice_concepts;
    sum.search_nodes += more.search_nodes;
    sum.extension_work += more.extension_work;
  }
};

}  // namespace polyad::inline search
