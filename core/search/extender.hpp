#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include <polyad/concept.hpp>

#include "search/local_test.hpp"
#include "search/problem.hpp"
#include "search/statistics.hpp"
#include "search/subcontext.hpp"

namespace polyad {

/// Turns the concepts of a slice C_x into introducers of x, as lines 5 to 9 of Algorithm 1 do, and reports
/// those that the mode leaves to this slice. In the paper's words, x's dimension is the height.
class Extender {
 public:
  /// `unique` promises that no other report brings the same concept.
  using Report = std::function<void(const Concept& found, bool unique)>;

  Extender(const Problem& problem, Tally& tally, Report report);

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
  /// `screened` promises that the box introduces no element of the `suspects` if its height is {x}.
  void extend(Signature signature, bool screened = false);

  // A kernel can settle most concepts without listing their elements, by the calls below.

  /// The dimensions whose chosen elements come before x under the owner rule.
  [[nodiscard]] DimensionSet rivals() const { return rivals_; }
  /// The dimensions that a screen looks at: the rivals or, where reports are merged, all other chosen ones.
  [[nodiscard]] DimensionSet suspects() const { return suspects_; }
  /// The rivals with every element chosen. A concept with a single element in one is not x's. None if the
  /// problem is measured, since such a concept then has to be extended all the same.
  [[nodiscard]] DimensionSet sure_rivals() const { return sure_rivals_; }
  /// Those of them in which the search may pass such concepts by.
  [[nodiscard]] DimensionSet must_be_wide() const { return must_be_wide_; }
  /// Whether it is enough to count a concept that has height {x} and introduces no element of a rival.
  [[nodiscard]] bool counts_flat_concepts() const { return counts_flat_concepts_; }
  void count_owned(std::uint64_t concepts) {
    tally_.slice_concepts += concepts;
    tally_.introducers += concepts;
    tally_.reported += concepts;
  }
  void count_conceded() { ++tally_.slice_concepts; }
  /// Of signatures, each of which stands for one cell of a concept.
  void count_reads(std::uint64_t words) { tally_.extension_work += words; }

  /// The dimensions of the slice whose least size is above 1.
  [[nodiscard]] DimensionSet bounded_dimensions() const { return bounded_; }

 private:
  [[nodiscard]] Box box() const { return {views_.data(), found_.components.size()}; }
  void sort_components();
  [[nodiscard]] bool conceded_by_size() const;
  bool find_height(Element x, Signature signature);
  bool introduces_a_rival();
  void label(DimensionSet dimensions);

  const Problem& problem_;
  Tally& tally_;
  Report report_;
  LocalTest test_;
  Fibres::Scratch scratch_;

  std::optional<Element> slice_;
  DimensionSet rivals_ = 0;
  DimensionSet suspects_ = 0;
  DimensionSet sure_rivals_ = 0;
  DimensionSet must_be_wide_ = 0;
  std::uint64_t introductions_ = 0;
  DimensionSet bounded_ = 0;
  DimensionSet to_label_ = 0;
  bool counts_flat_concepts_ = false;

  Concept found_;
  PerDimension<std::span<const Id>> views_;
};

}  // namespace polyad
