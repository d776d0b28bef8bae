#pragma once

#include <functional>
#include <optional>

#include <polyad/concept.hpp>

#include "search/local_test.hpp"
#include "search/owner_rule.hpp"
#include "search/subcontext.hpp"
#include "search/unit.hpp"

namespace polyad::inline search {

/// Turns the concepts of a slice C_x into introducers of x, as lines 5 to 9 of Algorithm 1 do, and reports
/// those that the mode leaves to this slice. In the paper's words, x's dimension is the height.
class Extender {
 public:
  /// `unique` promises that no other report brings the same concept.
  using Report = std::function<void(const Concept& found, bool unique)>;

  Extender(const Problem& problem, Statistics& stats, Report report);

  /// Around each unit.
  void start(std::optional<Element> slice);
  void finish();

  /// To hand over a concept of the slice: begin, add the members of its box in any order, and extend.
  void begin(const Subcontext& node);
  void begin(std::span<const Id> tuple);
  void add(Element element) { found_.components[element.dimension].push_back(element.id); }
  void add(const Axis& axis, Local member) {
    if (axis.members[member].role != Role::core) add({axis.dimension, axis.members[member].id});
  }
  /// `signature` is the intersection of the signatures of the box's tuples.
  /// `screened` promises that the box introduces nothing in the rule's dimensions to test if its height is
  /// {x}.
  void extend(Signature signature, bool screened = false);

  [[nodiscard]] const OwnerRule& rule() const { return rule_; }

  /// True if counting the concept, or leaving it to its owner, is enough. Otherwise it has to be handed over.
  bool dispose_of(ConceptTraits traits) {
    const OwnerRule::Action action = rule_.decide(traits);
    if (action == OwnerRule::Action::leave_to_owner) count_owned_elsewhere();
    if (action == OwnerRule::Action::count) count_owned(1);
    return action != OwnerRule::Action::extend;
  }
  void count_owned(std::uint64_t concepts) {
    stats_.slice_concepts += concepts;
    stats_.introducers += concepts;
    stats_.reported += concepts;
  }
  void count_owned_elsewhere() { ++stats_.slice_concepts; }
  /// Of signatures, each of which stands for one cell of a concept.
  void count_reads(std::uint64_t words) { stats_.extension_work += words; }

 private:
  [[nodiscard]] Box box() const { return {views_.data(), found_.components.size()}; }
  void sort_components();
  [[nodiscard]] bool is_maximal() const;
  [[nodiscard]] bool is_owned_elsewhere_by_size() const;
  bool find_height(Element x, Signature signature);
  bool introduces_earlier();
  void mark_introduced(DimensionSet dimensions);

  const Problem& problem_;
  Statistics& stats_;
  Report report_;
  LocalTest test_;
  Fibres::Scratch scratch_;

  std::optional<Element> slice_;
  OwnerRule rule_;
  std::uint64_t introductions_ = 0;

  Concept found_;
  PerDimension<std::span<const Id>> views_;
};

}  // namespace polyad::inline search
