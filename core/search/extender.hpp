#pragma once

#include <cassert>
#include <functional>
#include <optional>

#include <polyad/results.hpp>

#include "results/record_packer.hpp"
#include "search/local_test.hpp"
#include "search/owner_rule.hpp"
#include "search/search_cursor.hpp"
#include "search/subcontext.hpp"
#include "search/unit.hpp"

namespace polyad {

/// Turns the concepts of a slice C_x into introducers of x, as lines 5 to 9 of Algorithm 1 do, and reports
/// those that the mode leaves to this slice. In the paper's words, x's dimension is the height.
class Extender {
 public:
  /// `unique` promises that no other report brings the same concept.
  using Report = std::function<void(Record found, bool unique)>;

  Extender(const Problem& problem, SearchCursor& cursor, Statistics& stats, Report report);

  /// These two are called before and after each unit.
  void start(std::optional<Element> slice);
  void finish();

  /// To hand over a concept of the slice: begin, add the members of its box in any order, and extend.
  void begin(const Subcontext& node);
  void begin(std::span<const Id> tuple);
  void add(Element element) { found_.components[element.dimension].push_back(element.id); }
  void add(const Axis& axis, Local member) {
    if (axis.members[member].role != Role::core) add({axis.dimension, axis.members[member].id});
  }
  /// Adds a whole component, which is sorted already.
  void add_sorted(std::size_t dimension, std::span<const Id> ids) {
    found_.components[dimension].assign(ids.begin(), ids.end());
    sorted_ |= only(dimension);
  }
  /// `only_lone` promises that, if its height is {x}, the box introduces none but its lone elements.
  void extend(Height height, bool only_lone = false);
  /// Does all those steps for the usual result of a slice with two dimensions. Its height is {x}, and its
  /// other components have several elements, none of which it introduces. They must be sorted, and padded for
  /// a RecordPacker.
  void report_plain(std::size_t rows_dimension, std::span<const Id> rows, std::size_t columns_dimension,
                    std::span<const Id> columns) {
    const std::size_t height_dimension = 3 - rows_dimension - columns_dimension;
    views_[rows_dimension] = rows;
    views_[columns_dimension] = columns;
    views_[height_dimension] = std::span(padded_x_).first(1);
    if (!meets_constraints()) return;
    assert(is_maximal());
    tally(OwnerRule::Action::count, 1);
    if (problem_.mode != Mode::count) report_(packer_.pack_plain(box(), height_dimension), true);
  }

  [[nodiscard]] const OwnerRule& rule() const { return rule_; }

  /// Tallies the concept if that is all it needs. If this returns false, the concept has to be handed over.
  bool dispose_of(ConceptTraits traits) {
    const OwnerRule::Action action = rule_.decide(traits);
    if (action != OwnerRule::Action::extend) tally(action, 1);
    return action != OwnerRule::Action::extend;
  }
  /// Counts concepts that need not be extended.
  void tally(OwnerRule::Action action, std::uint64_t concepts) {
    stats_.slice_concepts += concepts;
    stats_.introducers += action != OwnerRule::Action::drop ? concepts : 0;
    stats_.reported += action == OwnerRule::Action::count ? concepts : 0;
  }
  /// Counts the signatures that a kernel has read, each of which stands for one cell of a concept.
  void count_reads(std::uint64_t words) { stats_.extension_work += words; }

 private:
  [[nodiscard]] Box box() const { return {views_.data(), found_.components.size()}; }
  void extend_and_report(ConceptTraits traits, bool only_lone);
  [[nodiscard]] bool covers_too_little(Height height) const;
  /// Tests the box with its height.
  bool meets_constraints() {
    if (problem_.is_bounded_by_top && area_of(box()) < problem_.least_area()) return false;
    return (problem_.selection.has_only_least_sizes() || problem_.selection.admits(box())) &&
           (finds_only_concepts_ || is_concept_of_slice());
  }
  bool is_concept_of_slice();
  void sort_components();
  [[nodiscard]] bool is_maximal() const;
  bool find_height(Element x, ConceptTraits traits);
  bool is_owner(Element x, bool only_lone);
  bool introduces(Element element, bool only_lone);
  void mark_introduced(bool only_lone);

  const Problem& problem_;
  SearchCursor& cursor_;
  Statistics& stats_;
  Report report_;
  LocalTest test_;
  Fibres::Scratch scratch_;

  std::optional<Element> slice_;
  OwnerRule rule_;
  /// It is false if constraints have taken away tuples that may enlarge the boxes of the search.
  bool finds_only_concepts_ = true;
  std::uint64_t introductions_ = 0;
  /// The other dimensions in which the concept at hand has a lone element that is chosen.
  DimensionSet lone_chosen_ = 0;

  Concept found_;
  RecordPacker packer_;
  std::array<Id, RecordPacker::padding> padded_x_{};
  DimensionSet sorted_ = 0;
  PerDimension<std::span<const Id>> views_;
};

}  // namespace polyad
