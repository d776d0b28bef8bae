#pragma once

#include "search/extender.hpp"

namespace polyad::inline search {

/// Hands the extender the concepts of its slice that are points or lines. The index has found them already.
class ThinConcepts {
 public:
  ThinConcepts(const Problem& problem, Extender& extender) : problem_(problem), extender_(extender) {}

  /// Reports those that start at the first `count` of these tuples of the slice. `fixed` is the slice's
  /// dimension, if it has one.
  void report(TupleSpan tuples, std::size_t count, DimensionSet fixed) {
    bounded_ = problem_.selection.bounded_dimensions() & ~fixed;
    // Most need no more than a tally. Those are counted with no branch, since none could be predicted.
    const auto action_for = [&](DimensionSet wide, Height height) {
      return bounded_ == 0 ? extender_.rule().decide({~wide, height}) : OwnerRule::Action::extend;
    };
    const bool tallies_points = action_for(0, Height::one) != OwnerRule::Action::extend &&
                                action_for(0, Height::several) == OwnerRule::Action::drop;
    const std::size_t arity = problem_.context.arity();
    DimensionSet tallied_lines = 0;
    for (std::size_t j = 0; j < arity; ++j)
      tallied_lines |= action_for(only(j), Height::one) != OwnerRule::Action::extend ? only(j) : 0;

    const TupleAnnotations& annotations = problem_.index.annotations();
    flags_.resize(count);
    growths_.resize(count);
    annotations.gather(tuples, flags_, growths_);
    with_arity(arity, [&](auto known_arity) {
      const auto flags_of = [&](std::size_t k) { return TupleFlags(flags_[k], known_arity); };
      const auto is_lone = [&](std::size_t k) {
        return unsigned{flags_of(k).crossing() == TupleFlags::Crossing::on_no_line};
      };
      const auto is_on_a_line = [&](std::size_t k) {
        return unsigned{flags_of(k).is_on_one_line()} & (fixed >> flags_of(k).only_line());
      };
      const auto tallied = [&](std::size_t k) {
        return flags_of(k).lines() & ~fixed & (tallied_lines * (growths_[k] == 0));
      };
      const auto untallied = [&](std::size_t k) { return flags_of(k).lines() & ~fixed & ~tallied(k); };

      std::uint32_t lone_points = 0;
      std::uint32_t points_on_a_line = 0;
      PerDimension<std::uint32_t> lines{};
      DimensionSet left = 0;
      for (std::size_t k = 0; k < count; ++k) {
        lone_points += is_lone(k);
        points_on_a_line += is_on_a_line(k);
        for (std::size_t j = 0; j < known_arity; ++j) lines[j] += (tallied(k) >> j) & 1U;
        left |= untallied(k);
      }
      if (tallies_points) {
        extender_.tally(action_for(0, Height::one), lone_points);
        extender_.tally(OwnerRule::Action::drop, points_on_a_line);
      }
      for (std::size_t j = 0; j < known_arity; ++j)
        extender_.tally(action_for(only(j), Height::one), lines[j]);

      for (std::size_t k = 0; k < count && (left != 0 || !tallies_points); ++k) {
        if (!tallies_points && is_lone(k) + is_on_a_line(k) > 0) emit_point(tuples[k], flags_of(k));
        for (const unsigned j : Ones(untallied(k))) {
          const std::size_t growth = annotations.growth(tuples[k], j);
          if (growth == j || has(fixed, growth))
            emit_line(tuples[k], j, growth != j ? Height::several : Height::one);
        }
      }
    });
  }

 private:
  // A point extends to its line across the slice, if it has one. That introduces the elements of the tuples
  // that are on no other line, and the first of those stands for all.
  [[gnu::noinline]] void emit_point(TupleId tuple, TupleFlags flags) {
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

  [[gnu::noinline]] void emit_line(TupleId start, std::size_t along, Height height) {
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
  RawVector<Word> flags_;
  RawVector<Word> growths_;
  /// The slice's dimensions in which a result needs several elements.
  DimensionSet bounded_ = 0;
};

}  // namespace polyad::inline search
