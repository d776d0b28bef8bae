// Several slices may find one introducer. Under the owner rule, only the slice of its owner reports it.
//
// An element is lone if its component has no other. A concept introduces its lone elements, and the first
// chosen one owns it, so that sizes alone decide for nearly every concept. If it has none, the first chosen
// element that it introduces owns it. Elements go by dimension, the longest first, and then by id: a slice
// of the first dimension need not know how tall its concepts are.
//
// Jobs keep finished slices from one release to the next, so this rule is part of their format.
#pragma once

#include <optional>

#include "search/problem.hpp"

namespace polyad {

/// How many elements the height of a concept of the slice C_x has, x included.
enum class Height : std::uint8_t { one, unknown, several };

/// What a search can tell of a concept of a slice without listing its elements.
struct ConceptTraits {
  /// The dimensions, other than the slice's, in which the concept has a lone element.
  DimensionSet lone = 0;
  Height height = Height::unknown;
};

/// What one slice has to do with its concepts, in the problem's mode.
class OwnerRule {
 public:
  enum class Action : std::uint8_t {
    count,
    /// The concept is among the introducers of the slice's dimension, but another dimension reports it.
    leave_to_owner,
    drop,
    extend,
  };

  OwnerRule() = default;
  OwnerRule(const Problem& problem, std::optional<Element> slice)
      : others_(problem.selection.chosen_dimensions() & ~dimension_of(slice)),
        counts_(problem.mode == Mode::count && problem.selection.has_only_least_sizes()) {
    if (!slice) return;
    const std::size_t i = slice->dimension;
    const auto size = [&](std::size_t j) { return problem.context.dimension(j).size(); };
    admits_height_one_ = problem.selection.is_large_enough(i, 1);
    signatures_are_exact_ = problem.index.annotations().has_exact_signatures(i);
    if (problem.mode == Mode::merge && !problem.skips_owned_elsewhere()) return;

    for (const unsigned j : Ones(others_)) {
      if (size(j) != size(i) ? size(j) > size(i) : j < i) earlier_ |= only(j);
    }
    const DimensionSet whole = others_ & problem.selection.whole_dimensions();
    whole_earlier_ = whole & earlier_;
    must_be_wide_ = problem.skips_owned_elsewhere() ? whole_earlier_ : 0;
    // To measure a dimension, its slices have to extend even what they do not own.
    if (problem.is_measured && !problem.selection.has_only_least_sizes()) whole_earlier_ = 0;
    if (problem.is_measured) return;
    owners_at_any_height_ = whole_earlier_;
    owners_if_tall_ = whole;
  }

  /// Tells a concept's height from the intersection of the signatures of its tuples.
  [[nodiscard]] Height height_by(Signature signature) const {
    if (signature == 0) return Height::one;
    return signatures_are_exact_ ? Height::several : Height::unknown;
  }

  [[nodiscard]] Action decide(ConceptTraits traits) const {
    if (traits.height != Height::one) {
      const DimensionSet owners = traits.height == Height::several ? owners_if_tall_ : owners_at_any_height_;
      return (traits.lone & owners) != 0 ? Action::drop : Action::extend;
    }
    if (!admits_height_one_) return Action::drop;
    if ((traits.lone & whole_earlier_) != 0) return Action::leave_to_owner;
    return counts_ && (earlier_ & traits.lone) == 0 ? Action::count : Action::extend;
  }

  [[nodiscard]] bool has_exact_signatures() const { return signatures_are_exact_; }
  /// The dimensions, other than the slice's, that have chosen elements.
  [[nodiscard]] DimensionSet other_dimensions() const { return others_; }
  /// The dimensions that have chosen elements and come before the slice's.
  [[nodiscard]] DimensionSet earlier_dimensions() const { return earlier_; }
  /// The dimensions in which the search may pass by every concept with a lone element.
  [[nodiscard]] DimensionSet must_be_wide() const { return must_be_wide_; }

 private:
  DimensionSet others_ = 0;
  DimensionSet earlier_ = 0;
  /// The earlier dimensions whose elements are all chosen.
  DimensionSet whole_earlier_ = 0;
  DimensionSet must_be_wide_ = 0;
  /// The slice drops a concept of unknown height that has a lone element in one of these dimensions.
  DimensionSet owners_at_any_height_ = 0;
  /// The slice drops a concept that is taller than {x} and has a lone element in one of these dimensions.
  DimensionSet owners_if_tall_ = 0;
  bool counts_ = false;
  bool admits_height_one_ = true;
  bool signatures_are_exact_ = false;
};

}  // namespace polyad
