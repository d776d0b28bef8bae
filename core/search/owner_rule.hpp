// Several slices may find one introducer. Under the owner rule, only the slice of its owner reports it.
//
// An element is lone if its component has no other. A concept introduces its lone elements, and the first
// chosen one owns it, so that sizes alone decide for nearly every concept. If it has none, the first chosen
// element that it introduces owns it. Elements go by dimension, the longest first, and then by id: a slice
// of the first dimension need not know how tall its concepts are.
//
// In a job of version 1, lone elements have no precedence, and dimensions go by their numbers.
#pragma once

#include <optional>

#include "search/problem.hpp"

namespace polyad {

/// How many elements the height of a concept of the slice C_x has, x included.
enum class Height : std::uint8_t { one, unknown, several };

/// What a search can tell of a concept of a slice without listing its elements.
struct ConceptTraits {
  /// The other dimensions in which it has a lone element.
  DimensionSet lone = 0;
  Height height = Height::unknown;
};

/// What one slice has to do with its concepts, in the problem's mode.
class OwnerRule {
 public:
  enum class Action : std::uint8_t {
    count,
    /// It is among the introducers of the slice's dimension, but another dimension reports it.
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

    prefers_lone_ = problem.mode == Mode::merge || !problem.tuning.has_owners_of_version_1;
    for (const unsigned j : Ones(others_)) {
      if (prefers_lone_ && size(j) != size(i) ? size(j) > size(i) : j < i) earlier_ |= only(j);
    }
    const DimensionSet whole = others_ & problem.selection.whole_dimensions();
    whole_earlier_ = whole & earlier_;
    must_be_wide_ = problem.skips_owned_elsewhere() ? whole_earlier_ : 0;
    // To measure a dimension, its slices have to extend even what they do not own.
    if (problem.is_measured && !problem.selection.has_only_least_sizes()) whole_earlier_ = 0;
    if (problem.is_measured) return;
    yields_ = whole_earlier_;
    yields_if_tall_ = prefers_lone_ ? whole : whole_earlier_;
  }

  /// From the intersection of the signatures of a concept's tuples.
  [[nodiscard]] Height height_by(Signature signature) const {
    if (signature == 0) return Height::one;
    return signatures_are_exact_ ? Height::several : Height::unknown;
  }

  [[nodiscard]] Action decide(ConceptTraits traits) const {
    if (traits.height != Height::one) {
      const DimensionSet yields = traits.height == Height::several ? yields_if_tall_ : yields_;
      return (traits.lone & yields) != 0 ? Action::drop : Action::extend;
    }
    if (!admits_height_one_) return Action::drop;
    if ((traits.lone & whole_earlier_) != 0) return Action::leave_to_owner;
    const DimensionSet contested = prefers_lone_ ? earlier_ & traits.lone : earlier_;
    return counts_ && contested == 0 ? Action::count : Action::extend;
  }

  [[nodiscard]] bool has_exact_signatures() const { return signatures_are_exact_; }
  [[nodiscard]] bool prefers_lone() const { return prefers_lone_; }
  /// The other dimensions that have chosen elements, and those of them that come before x.
  [[nodiscard]] DimensionSet other_dimensions() const { return others_; }
  [[nodiscard]] DimensionSet earlier_dimensions() const { return earlier_; }
  /// The dimensions in which the search may pass by every concept with a lone element.
  [[nodiscard]] DimensionSet must_be_wide() const { return must_be_wide_; }

 private:
  DimensionSet others_ = 0;
  DimensionSet earlier_ = 0;
  DimensionSet whole_earlier_ = 0;
  DimensionSet must_be_wide_ = 0;
  /// The dimensions whose lone element takes a concept of any height, and one of several elements.
  DimensionSet yields_ = 0;
  DimensionSet yields_if_tall_ = 0;
  bool counts_ = false;
  bool prefers_lone_ = false;
  bool admits_height_one_ = true;
  bool signatures_are_exact_ = false;
};

}  // namespace polyad
