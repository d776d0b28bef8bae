// Several slices may find one introducer. Under the owner rule, the first chosen element that it introduces
// owns it, by dimension and then by id, and only that element's slice reports it.
#pragma once

#include <optional>

#include "search/problem.hpp"

namespace polyad::inline search {

/// What a search can tell of a concept of the slice C_x without listing its elements.
struct ConceptTraits {
  /// The dimensions in which it introduces an element for certain, as it does where it has only one.
  DimensionSet introduces = 0;
  /// Those in which it may.
  DimensionSet may_introduce = ~DimensionSet{0};
  /// False if its height is {x}.
  bool may_extend = true;
};

/// What one slice has to do with its concepts, in the problem's mode.
class OwnerRule {
 public:
  enum class Action : std::uint8_t { count, leave_to_owner, extend };

  OwnerRule() = default;
  OwnerRule(const Problem& problem, std::optional<Element> slice) {
    const Selection& selection = problem.selection;
    const DimensionSet others = selection.chosen_dimensions() & ~dimension_of(slice);
    const bool applies = slice && problem.mode != Mode::merge;
    earlier_ = applies ? others & (dimension_of(slice) - 1) : 0;
    to_test_ = slice && !applies ? others : earlier_;
    to_mark_ = slice && !applies ? 0 : others & ~earlier_;
    whole_earlier_ = earlier_ & selection.whole_dimensions();
    // To measure a dimension, its slices have to extend even what they do not own.
    left_unextended_ = problem.is_measured ? 0 : whole_earlier_;
    must_be_wide_ = problem.skips_owned_elsewhere() ? whole_earlier_ : 0;
    counts_ = problem.mode == Mode::count && (!slice || selection.admits(slice->dimension, 1));
  }

  [[nodiscard]] Action decide(ConceptTraits traits) const {
    if ((traits.introduces & left_unextended_) != 0) return Action::leave_to_owner;
    return counts_ && !traits.may_extend && (traits.may_introduce & earlier_) == 0 ? Action::count
                                                                                   : Action::extend;
  }

  /// The dimensions whose chosen elements come before x, and those of them that are chosen whole.
  [[nodiscard]] DimensionSet earlier_dimensions() const { return earlier_; }
  [[nodiscard]] DimensionSet whole_earlier_dimensions() const { return whole_earlier_; }
  /// Where another slice may find the same concept: the earlier dimensions or, in the mode `merge`, all
  /// others.
  [[nodiscard]] DimensionSet dimensions_to_test() const { return to_test_; }
  /// The other dimensions in which a report says what it introduces.
  [[nodiscard]] DimensionSet dimensions_to_mark() const { return to_mark_; }
  /// The dimensions in which the search may pass by every concept with a single element.
  [[nodiscard]] DimensionSet must_be_wide() const { return must_be_wide_; }

 private:
  DimensionSet earlier_ = 0;
  DimensionSet whole_earlier_ = 0;
  DimensionSet to_test_ = 0;
  DimensionSet to_mark_ = 0;
  DimensionSet left_unextended_ = 0;
  DimensionSet must_be_wide_ = 0;
  bool counts_ = false;
};

}  // namespace polyad::inline search
