#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include <polyad/concept.hpp>

#include "search/local_test.hpp"
#include "search/problem.hpp"
#include "search/statistics.hpp"
#include "search/subcontext.hpp"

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
  /// `screened` promises that the box introduces no element of the `dimensions_to_test` if its height is {x}.
  void extend(Signature signature, bool screened = false);

  // A kernel can deal with most concepts without listing their elements, by the calls below.

  /// The dimensions whose chosen elements come before x under the owner rule.
  [[nodiscard]] DimensionSet earlier_dimensions() const { return earlier_; }
  /// The dimensions that a screen looks at: the rivals or, where reports are merged, all other chosen ones.
  [[nodiscard]] DimensionSet dimensions_to_test() const { return to_test_; }
  /// The rivals with every element chosen. A concept with a single element in one is not x's. None if the
  /// problem is measured, since such a concept then has to be extended all the same.
  [[nodiscard]] DimensionSet whole_earlier_dimensions() const { return whole_earlier_; }
  /// Those of them in which the search may pass such concepts by.
  [[nodiscard]] DimensionSet must_be_wide() const { return must_be_wide_; }
  /// Whether it is enough to count a concept that has height {x} and introduces no element of a rival.
  [[nodiscard]] bool counts_unextended() const { return counts_unextended_; }
  void count_owned(std::uint64_t concepts) {
    stats_.slice_concepts += concepts;
    stats_.introducers += concepts;
    stats_.reported += concepts;
  }
  void count_owned_elsewhere() { ++stats_.slice_concepts; }
  /// Of signatures, each of which stands for one cell of a concept.
  void count_reads(std::uint64_t words) { stats_.extension_work += words; }

  /// The dimensions of the slice whose least size is above 1.
  [[nodiscard]] DimensionSet bounded_dimensions() const { return bounded_; }

 private:
  [[nodiscard]] Box box() const { return {views_.data(), found_.components.size()}; }
  void sort_components();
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
  DimensionSet earlier_ = 0;
  DimensionSet to_test_ = 0;
  DimensionSet whole_earlier_ = 0;
  DimensionSet must_be_wide_ = 0;
  std::uint64_t introductions_ = 0;
  DimensionSet bounded_ = 0;
  DimensionSet to_mark_ = 0;
  bool counts_unextended_ = false;

  Concept found_;
  PerDimension<std::span<const Id>> views_;
};

}  // namespace polyad::inline search
