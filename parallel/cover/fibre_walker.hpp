#pragma once

#include <algorithm>
#include <vector>

#include "context/box.hpp"
#include "cover/box_list.hpp"
#include "index/index.hpp"

namespace polyad {

using TupleIds = std::vector<TupleId>;

/// The first place after `below` at which an ascending list has the wanted id or a larger one, or the list's
/// size. The id at `below` is smaller. The time grows with the logarithm of the distance.
std::size_t gallop_to(const auto& ids, std::size_t below, Id wanted) {
  std::size_t step = 1;
  for (; below + step < ids.size() && ids[below + step] < wanted; step *= 2) below += step;
  while ((step /= 2) > 0) below += below + step < ids.size() && ids[below + step] < wanted ? step : 0;
  return below + 1;
}

/// For each id in both of two ascending lists, visits its two places. One list may be far longer.
void for_each_common(const auto& first, const auto& second, const auto& visit) {
  for (std::size_t i = 0, k = 0; i < first.size() && k < second.size();) {
    const Id one = first[i];
    const Id other = second[k];
    if (one < other) {
      i = gallop_to(first, i, other);
    } else if (other < one) {
      k = gallop_to(second, k, one);
    } else {
      visit(i++, k++);
    }
  }
}

/// The tuples that differ only in one dimension. It reads as the ascending list of their elements there.
class Fibre {
 public:
  Fibre() = default;
  Fibre(const Context& context, std::size_t along, TupleSpan tuples)
      : column_(context.tuple(0).data() + along), arity_(context.arity()), tuples_(tuples) {}

  [[nodiscard]] std::size_t size() const { return tuples_.size(); }
  [[nodiscard]] TupleId tuple(std::size_t place) const { return tuples_[place]; }
  [[nodiscard]] Id operator[](std::size_t place) const { return column_[tuple(place) * arity_]; }

  /// For each of some ascending ids that the fibre has, visits its place among the ids, and its tuple.
  void for_each_among(const auto& ids, const auto& visit) const {
    for_each_common(ids, *this, [&](std::size_t place, std::size_t own) { visit(place, tuple(own)); });
  }

 private:
  const Id* column_ = nullptr;
  std::size_t arity_ = 0;
  TupleSpan tuples_;
};

/// Walks from tuple to tuple along the fibres of a miner's index. A search for concepts needs only the
/// elements of a box, but a cover needs its tuples, so this class adds the number of each tuple's fibres.
/// Threads may share it.
class FibreWalker {
 public:
  /// The context and its index must outlive the walker.
  FibreWalker(const Context& context, const Index& index, const ForEach& for_each);

  [[nodiscard]] const Context& context() const { return context_; }
  [[nodiscard]] const Index& index() const { return index_; }

  /// The fibres along a dimension that have a tuple are numbered from 0.
  [[nodiscard]] std::size_t fibre_count(std::size_t along) const { return along_[along].starts.size() - 1; }
  [[nodiscard]] Id fibre_number(TupleId through, std::size_t along) const {
    return along_[along].numbers[through];
  }
  [[nodiscard]] Fibre numbered_fibre(Id number, std::size_t along) const {
    const Numbering& all = along_[along];
    return {context_, along, all.order.part(all.starts[number], all.starts[number + 1])};
  }
  [[nodiscard]] Fibre fibre(TupleId through, std::size_t along) const {
    return numbered_fibre(fibre_number(through, along), along);
  }
  /// The dimensions in the order of their numbers of fibres, the fewest first.
  [[nodiscard]] std::vector<std::size_t> dimensions_by_fibres() const;

  /// The elements that are on the fibres through all of some tuples of one slice. The caller knows that there
  /// are at least `known` of them.
  [[nodiscard]] Ids common_elements(std::span<const TupleId> tuples, std::size_t along,
                                    std::size_t known = 1) const;
  /// The least sides that hold these tuples.
  [[nodiscard]] Sides span_of(std::span<const TupleId> tuples) const;

  /// An anchor of a box is any of its tuples. The functions below walk from one.
  [[nodiscard]] TupleId anchor_of(const Sides& box) const;
  /// Whether every cell between the sides is a tuple.
  [[nodiscard]] bool is_box(const Sides& sides, TupleId anchor) const;
  /// Lists the tuples of a box, grouped by their element in the `outer` dimension.
  void list_tuples(const Sides& box, TupleId anchor, TupleIds& tuples, std::size_t outer = 0) const {
    list_cells(box, anchor, 0, tuples, outer);
  }
  /// Lists one tuple of a box for each of its fibres along a dimension.
  void list_face(const Sides& box, TupleId anchor, std::size_t along, TupleIds& tuples) const {
    list_cells(box, anchor, only(along), tuples, 0);
  }
  /// Adds to a box all elements of one dimension that fit it.
  void extend(Sides& box, TupleId anchor, std::size_t dimension) const;
  /// Extends a box to a concept.
  void close(Sides& box, TupleId anchor) const {
    for (std::size_t j = 0; j < box.size(); ++j) extend(box, anchor, j);
  }

 private:
  struct Numbering {
    /// The index's tuples, fibre by fibre.
    TupleSpan order;
    /// For each fibre, its first place in the order. The size of the order comes last.
    std::vector<TupleId> starts;
    /// For each tuple, the number of its fibre.
    RawVector<Id> numbers;
  };

  [[nodiscard]] Numbering number_fibres(std::size_t along, const ForEach& for_each) const;
  /// Lists the cells between the sides that have the anchor's elements in the `fixed` dimensions. Returns
  /// false if one of them is no tuple.
  bool list_cells(const Sides& sides, TupleId anchor, DimensionSet fixed, TupleIds& tuples,
                  std::size_t outer) const;

  const Context& context_;
  const Index& index_;
  std::vector<Numbering> along_;
};

}  // namespace polyad
