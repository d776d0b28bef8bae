#pragma once

#include <span>

#include "search/extender.hpp"
#include "support/memory.hpp"

namespace polyad::inline search {

/// Hands the extender the concepts of its slice that are points or lines. The index has found them already.
class ThinConcepts {
 public:
  ThinConcepts(const Problem& problem, Extender& extender) : problem_(problem), extender_(extender) {}

  /// Reports those that start at the first `count` of these tuples of the slice. `fixed` is the slice's
  /// dimension, if it has one.
  void report(std::span<const TupleId> tuples, std::size_t count, DimensionSet fixed) {
    bounded_ = problem_.selection.bounded_dimensions() & ~fixed;
    const TupleAnnotations& annotations = problem_.index.annotations();
    for (std::size_t k = 0; k < count; ++k) {
      annotations.prefetch_ahead(tuples, k);
      const TupleId t = tuples[k];
      const TupleFlags flags = annotations.flags(t);
      if (flags.may_be_thick(fixed)) prefetch(problem_.context.tuple(t).data());  // For the loader.

      if (flags.crossing == TupleFlags::Crossing::on_no_line ||
          (flags.is_on_one_line() && has(fixed, flags.only_line)))
        emit_point(t, flags);
      for (const unsigned j : Ones(flags.lines & ~fixed)) {
        const std::size_t growth =
            flags.has_growing_line != 0 ? annotations.growth(t, j) : TupleAnnotations::nowhere;
        if (growth != TupleAnnotations::nowhere && !has(fixed, growth)) continue;
        emit_line(t, j,
                  {.can_extend = growth != TupleAnnotations::nowhere,
                   .has_own_tuple = has(flags.lines_with_own_tuple, j)});
      }
    }
  }

 private:
  struct LineTraits {
    bool can_extend = false;
    bool has_own_tuple = false;
  };

  // A point extends to its line across the slice, if it has one. That introduces the elements of its own
  // tuples.
  void emit_point(TupleId tuple, TupleFlags flags) {
    if (bounded_ != 0) return;
    const bool on_chosen_line =
        flags.is_on_one_line() && has(problem_.selection.whole_dimensions(), flags.only_line);
    if (on_chosen_line && flags.crossing == TupleFlags::Crossing::later_on_one_line) {
      extender_.count_owned_elsewhere();
    } else if (!extender_.dispose_of({.introduces = ~DimensionSet{0},
                                      .may_extend = flags.is_on_one_line() && !on_chosen_line})) {
      extender_.begin(problem_.context.tuple(tuple));
      extender_.extend(flags.is_on_one_line() ? all_ones : 0);
    }
  }

  void emit_line(TupleId start, std::size_t along, LineTraits traits) {
    if ((bounded_ & ~only(along)) != 0) return;
    // A line introduces its one element of each other dimension, and the elements of its own tuples.
    const DimensionSet introduces = traits.has_own_tuple ? ~DimensionSet{0} : ~only(along);
    if (bounded_ == 0 && extender_.dispose_of({introduces, introduces, traits.can_extend})) return;

    const auto tuple = problem_.context.tuple(start);
    PerDimension<std::span<const Id>> point;
    for (std::size_t j = 0; j < tuple.size(); ++j) point[j] = tuple.subspan(j, 1);
    extender_.begin(tuple);
    std::size_t length = 1;
    problem_.index.fibres(along).visit_extension({point.data(), tuple.size()}, scratch_, [&](Id y) {
      extender_.add({along, y});
      ++length;
      return true;
    });
    if (problem_.selection.admits(along, length)) extender_.extend(traits.can_extend ? all_ones : 0);
  }

  const Problem& problem_;
  Extender& extender_;
  Fibres::Scratch scratch_;
  /// The slice's dimensions in which a result needs several elements.
  DimensionSet bounded_ = 0;
};

}  // namespace polyad::inline search
