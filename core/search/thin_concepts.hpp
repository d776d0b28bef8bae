#pragma once

#include "search/extender.hpp"
#include "support/memory.hpp"

namespace polyad::inline search {

/// Hands the extender the concepts of its slice that are points or lines. The index has found them already.
class ThinConcepts {
 public:
  ThinConcepts(const Problem& problem, Extender& extender) : problem_(problem), extender_(extender) {}

  /// Reports those that start at the first `count` of these tuples of the slice. `fixed` is the slice's
  /// dimension, if it has one.
  void report(TupleSpan tuples, std::size_t count, DimensionSet fixed) {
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
        const std::size_t growth = annotations.growth(t, j);
        if (growth == j || has(fixed, growth)) emit_line(t, j, growth != j ? Height::several : Height::one);
      }
    }
  }

 private:
  // A point extends to its line across the slice, if it has one. That introduces the elements of the tuples
  // that are on no other line, and the first of those stands for all.
  void emit_point(TupleId tuple, TupleFlags flags) {
    if (bounded_ != 0) return;
    const Height height = flags.is_on_one_line() ? Height::several : Height::one;
    if (flags.crossing == TupleFlags::Crossing::later_on_one_line &&
        has(problem_.selection.whole_dimensions(), flags.only_line)) {
      extender_.tally(OwnerRule::Action::drop, 1);
    } else if (!extender_.dispose_of({~DimensionSet{0}, height})) {
      extender_.begin(problem_.context.tuple(tuple));
      extender_.extend(height);
    }
  }

  void emit_line(TupleId start, std::size_t along, Height height) {
    if ((bounded_ & ~only(along)) != 0) return;
    if (bounded_ == 0 && extender_.dispose_of({~only(along), height})) return;

    const auto tuple = problem_.context.tuple(start);
    extender_.begin(tuple);
    std::size_t length = 1;
    problem_.index.fibres(along).visit_fibre(tuple, scratch_, [&](Id y) {
      extender_.add({along, y});
      ++length;
      return true;
    });
    if (problem_.selection.admits(along, length)) extender_.extend(height);
  }

  const Problem& problem_;
  Extender& extender_;
  Fibres::Scratch scratch_;
  /// The slice's dimensions in which a result needs several elements.
  DimensionSet bounded_ = 0;
};

}  // namespace polyad::inline search
