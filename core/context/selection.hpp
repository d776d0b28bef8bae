#pragma once

#include <algorithm>
#include <numeric>

#include <polyad/query.hpp>

#include "context/constraints.hpp"

namespace polyad {

/// A query, checked against its context.
class Selection : public CheckedConstraints {
 public:
  /// Throws InputError if the query does not fit the context.
  Selection(const Context& context, const Query& query);

  [[nodiscard]] Target target() const { return target_; }

  [[nodiscard]] bool chooses(Element element) const {
    return has(whole_, element.dimension) ||
           std::ranges::binary_search(listed_[element.dimension], element.id);
  }
  /// The elements that the query names one by one, in ascending order. They add nothing to a dimension that
  /// is chosen whole.
  [[nodiscard]] const Ids& listed(std::size_t dimension) const { return listed_[dimension]; }
  /// The dimensions that are chosen whole.
  [[nodiscard]] DimensionSet whole_dimensions() const { return whole_; }
  /// The dimensions in which at least one element is chosen.
  [[nodiscard]] DimensionSet chosen_dimensions() const { return chosen_; }
  [[nodiscard]] std::uint64_t chosen_elements() const { return std::reduce(counts_.begin(), counts_.end()); }
  [[nodiscard]] std::uint64_t chosen_elements(std::size_t dimension) const { return counts_[dimension]; }

 private:
  void choose(const Context& context, const Query& query);

  Target target_;
  DimensionSet whole_ = 0;
  DimensionSet chosen_ = 0;
  PerDimension<Ids> listed_;
  PerDimension<std::uint64_t> counts_{};
};

}  // namespace polyad
