#pragma once

#include "search/extender.hpp"

namespace polyad {

/// Hands the extender the concepts of its slice that are points or lines. The index has found them already.
class ThinConcepts {
 public:
  ThinConcepts(const Problem& problem, Extender& extender) : problem_(problem), extender_(extender) {}

  /// Reports the thin concepts that start at the first `count` of these tuples of the slice. `fixed` is the
  /// slice's dimension, if it has one.
  void report(TupleSpan tuples, std::size_t count, DimensionSet fixed) {
    bounded_ = problem_.selection.bounded_dimensions() & ~fixed;
    fixed_ = fixed;
    tallies_points_ = action_for(0, Height::one) != OwnerRule::Action::extend &&
                      action_for(0, Height::several) == OwnerRule::Action::drop;
    tallied_lines_ = 0;
    for (std::size_t j = 0; j < problem_.context.arity(); ++j)
      tallied_lines_ |= action_for(only(j), Height::one) != OwnerRule::Action::extend ? only(j) : 0;

    flags_.resize(count);
    growths_.resize(count);
    problem_.index.annotations().gather(tuples, flags_, growths_);
    with_arity(problem_.context.arity(), [&](auto arity) {
      if (!tally(arity)) emit_others(tuples);
    });
  }

 private:
  [[nodiscard]] OwnerRule::Action action_for(DimensionSet wide, Height height) const {
    if (wide == 0 && height == Height::one && problem_.least_area() > 1) return OwnerRule::Action::drop;
    return bounded_ == 0 ? extender_.rule().decide({~wide, height}) : OwnerRule::Action::extend;
  }

  // The first two tell the kinds of point apart, each as 0 or 1. The third gives the lines that need only a
  // tally.
  static unsigned is_on_no_line(TupleFlags flags) {
    return flags.crossing() == TupleFlags::Crossing::on_no_line;
  }
  [[nodiscard]] unsigned is_only_on_a_line_across(TupleFlags flags) const {
    return unsigned{flags.is_on_one_line()} & (fixed_ >> flags.only_line());
  }
  [[nodiscard]] DimensionSet tallied_lines(TupleFlags flags, Word growths) const {
    return flags.lines() & ~fixed_ & (tallied_lines_ * (growths == 0));
  }

  /// Counts the concepts that need only a tally, and returns whether there are no others. It has no branch,
  /// since none could be predicted.
  bool tally(auto arity) {
    std::uint32_t points = 0;
    std::uint32_t points_that_extend = 0;
    PerDimension<std::uint32_t> lines{};
    DimensionSet other_lines = 0;
    for (std::size_t k = 0; k < flags_.size(); ++k) {
      const TupleFlags flags(flags_[k], arity);
      points += is_on_no_line(flags);
      points_that_extend += is_only_on_a_line_across(flags);
      const DimensionSet tallied = tallied_lines(flags, growths_[k]);
      for (std::size_t j = 0; j < arity; ++j) lines[j] += (tallied >> j) & 1U;
      other_lines |= flags.lines() & ~tallied;
    }
    for (std::size_t j = 0; j < arity; ++j) extender_.tally(action_for(only(j), Height::one), lines[j]);
    if (!tallies_points_) return false;
    extender_.tally(action_for(0, Height::one), points);
    extender_.tally(OwnerRule::Action::drop, points_that_extend);
    return (other_lines & ~fixed_) == 0;
  }

  void emit_others(TupleSpan tuples) {
    for (std::size_t k = 0; k < flags_.size(); ++k) {
      if (!problem_.is_usable(tuples[k])) continue;
      const TupleFlags flags(flags_[k], problem_.context.arity());
      if (!tallies_points_) prefetch_ahead(problem_.context, tuples, k);
      if (!tallies_points_ && is_on_no_line(flags) + is_only_on_a_line_across(flags) > 0)
        emit_point(tuples[k], flags);
      for (const unsigned j : Ones(flags.lines() & ~fixed_ & ~tallied_lines(flags, growths_[k]))) {
        const std::size_t growth = problem_.index.annotations().growth(tuples[k], j);
        if (growth == j || has(fixed_, growth))
          emit_line(tuples[k], j, growth != j ? Height::several : Height::one);
      }
    }
  }

  // A point extends to its line across the slice, if it has one. That introduces the elements of the tuples
  // that are on no other line, and the first of those stands for all.
  void emit_point(TupleId tuple, TupleFlags flags) {
    if (bounded_ != 0) return;
    const Height height = flags.is_on_one_line() ? Height::several : Height::one;
    if (flags.crossing() == TupleFlags::Crossing::later_on_one_line &&
        has(problem_.selection.whole_dimensions(), flags.only_line())) {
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
    if (problem_.selection.is_large_enough(along, length)) extender_.extend(height);
  }

  const Problem& problem_;
  Extender& extender_;
  Fibres::Scratch scratch_;
  RawVector<Word> flags_;
  RawVector<Word> growths_;
  /// The slice's dimensions in which a result needs several elements.
  DimensionSet bounded_ = 0;
  DimensionSet fixed_ = 0;
  bool tallies_points_ = false;
  DimensionSet tallied_lines_ = 0;
};

}  // namespace polyad
