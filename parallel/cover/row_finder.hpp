#pragma once

#include "cover/fibre_walker.hpp"
#include "cover/set_cover.hpp"

namespace polyad {

/// Finds the rows between some sides, in time that follows the rows and not the area. Threads may share it.
class RowFinder {
 public:
  /// The rows are the context's tuples that have a weight now.
  RowFinder(const FibreWalker& walker, const Weights& weights);

  /// The most memory that a finder takes.
  static std::uint64_t bytes_for(const Context& context, const Weights& weights);

  /// Each side is an ascending list of ids, such as a Fibre. Adds the work that it took to `steps`.
  template <class Side>
  [[nodiscard]] Rows rows_within(std::span<const Side> sides, std::uint64_t& steps) const {
    const std::size_t read = cheapest_side(sides, steps);
    const auto is_within = [&](Row row) {
      for (std::size_t j = 0; j < sides.size(); ++j) {
        if (j != read && !is_among(context_.tuple(row)[j], sides[j])) return false;
      }
      return true;
    };
    Rows found;
    for_each_slice(read, sides[read], [&](std::span<const Row> slice) {
      std::ranges::copy_if(slice, std::back_inserter(found), is_within);
    });
    if (read > 0) std::ranges::sort(found);
    return found;
  }

 private:
  /// The index's slices of one dimension, with the rows alone. Those that have no row are left out.
  struct RowSlices {
    Rows rows;
    Ids elements;
    /// For each element, the place of its first row. The number of rows comes last.
    Ids starts;
  };

  static bool is_among(Id id, const auto& side) {
    std::size_t place = 0;
    for (std::size_t size = side.size(); size > 1; size -= size / 2)
      place += side[place + (size / 2)] <= id ? size / 2 : 0;
    return side[place] == id;
  }

  void for_each_slice(std::size_t dimension, const auto& side, const auto& visit) const {
    const RowSlices& slices = dimensions_[dimension];
    for_each_common(slices.elements, side, [&](std::size_t k, std::size_t /*place*/) {
      visit(std::span(slices.rows).subspan(slices.starts[k], slices.starts[k + 1] - slices.starts[k]));
    });
  }

  /// The dimension in which the slices of the side are the least work to read. To find that out costs a step
  /// for each element of a side, so the shortest is tried first, and a side that cannot win is skipped.
  template <class Side>
  std::size_t cheapest_side(std::span<const Side> sides, std::uint64_t& steps) const {
    const auto size_of = [](const Side& side) { return side.size(); };
    const auto shortest =
        static_cast<std::size_t>(std::ranges::min_element(sides, {}, size_of) - sides.begin());
    std::size_t cheapest = shortest;
    std::size_t least = SIZE_MAX;
    for (std::size_t k = 0; k < sides.size(); ++k) {
      const std::size_t j = (shortest + k) % sides.size();
      std::size_t cost = sides[j].size();
      if (cost >= least) continue;
      for_each_slice(j, sides[j], [&](std::span<const Row> slice) { cost += slice.size(); });
      if (cost < least) cheapest = j;
      least = std::min(least, cost);
    }
    steps += least;
    return cheapest;
  }

  const Context& context_;
  std::vector<RowSlices> dimensions_;
};

}  // namespace polyad
