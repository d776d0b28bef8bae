#pragma once

#include <algorithm>
#include <vector>

#include "context/box.hpp"
#include "context/tuple_order.hpp"

namespace polyad {

/// The components of a box, each ascending and none empty.
using Sides = std::vector<Ids>;
using TupleIds = std::vector<TupleId>;

/// For each id in both of two ascending lists, visits its two places. It gallops, as one may be far longer.
void for_each_common(std::span<const Id> first, std::span<const Id> second, const auto& visit) {
  const auto skip_to = [](std::span<const Id> ids, std::size_t below, Id wanted) {
    std::size_t step = 1;
    for (; below + step < ids.size() && ids[below + step] < wanted; step *= 2) below += step;
    while ((step /= 2) > 0) below += below + step < ids.size() && ids[below + step] < wanted ? step : 0;
    return below + 1;
  };
  for (std::size_t i = 0, k = 0; i < first.size() && k < second.size();) {
    if (first[i] < second[k]) {
      i = skip_to(first, i, second[k]);
    } else if (second[k] < first[i]) {
      k = skip_to(second, k, first[i]);
    } else {
      visit(i++, k++);
    }
  }
}

struct Fibre {
  std::span<const Id> elements;
  /// One for each element.
  const TupleId* tuples;

  /// Visits those of some ascending ids that it has: with the place of each, and its tuple.
  void for_each_among(std::span<const Id> ids, const auto& visit) const {
    for_each_common(ids, elements, [&](std::size_t place, std::size_t own) { visit(place, tuples[own]); });
  }
};

/// Leads from each tuple to the others on its fibres. A cover has to know the tuples of its boxes, and the
/// search's index knows only their elements.
class FibreWalker {
 public:
  FibreWalker(const Context& context, const ForEach& for_each);

  [[nodiscard]] const Context& context() const { return context_; }
  [[nodiscard]] Fibre fibre(TupleId through, std::size_t along) const {
    const Along& all = along_[along];
    const auto [first, size] = all.places[through];
    return {{&all.elements[first], size}, &all.tuples[first]};
  }

  /// The elements on the fibres through all these tuples, of which `known` are known to be.
  [[nodiscard]] Ids common_elements(std::span<const TupleId> tuples, std::size_t along,
                                    std::size_t known = 1) const;

  // The next three walk from an anchor, which is any tuple between the sides.

  /// False if the sides make no box of the relation. The tuples come layer by layer of the `outer` dimension.
  bool list_tuples(const Sides& sides, TupleId anchor, TupleIds& tuples, std::size_t outer = 0) const {
    return list_face(sides, anchor, 0, tuples, outer);
  }
  /// Adds to a box all that fits it in one dimension.
  void extend(Sides& sides, TupleId anchor, std::size_t dimension) const;
  /// Makes a box a concept.
  void close(Sides& sides, TupleId anchor) const {
    for (std::size_t j = 0; j < sides.size(); ++j) extend(sides, anchor, j);
  }
  [[nodiscard]] TupleId anchor_of(const Sides& box) const;

  /// The least sides that hold these tuples.
  [[nodiscard]] Sides span_of(std::span<const TupleId> tuples) const;

 private:
  struct Along {
    struct Place {
      std::uint32_t first;
      std::uint32_t size;
    };
    TupleOrder tuples;  // Fibre by fibre.
    RawVector<Id> elements;
    RawVector<Place> places;  // For each tuple, of its fibre.
  };

  [[nodiscard]] Along link(std::size_t along, const ForEach& for_each) const;
  /// With the anchor's element alone in the dimensions that are `fixed`.
  bool list_face(const Sides& sides, TupleId anchor, DimensionSet fixed, TupleIds& tuples,
                 std::size_t outer) const;

  const Context& context_;
  std::vector<Along> along_;
};

}  // namespace polyad
