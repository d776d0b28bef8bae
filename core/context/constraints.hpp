#pragma once

#include <algorithm>
#include <limits>
#include <optional>

#include <polyad/query.hpp>

#include "context/box.hpp"

namespace polyad {

/// A query's constraints, checked against its context. `breach` alone decides whether a concept meets them.
/// The other members serve pruning, which may keep a box that fails but never drops one that passes.
class CheckedConstraints {
 public:
  static constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

  /// A constraint that a box does not meet.
  struct Breach {
    enum class Kind : std::uint8_t { min_size, max_size, min_area, max_area, containing, excluding };
    Kind kind;
    Element element{};
  };

  /// Throws InputError if the constraints do not fit the context.
  CheckedConstraints(const Context& context, const Constraints& constraints);

  /// The first constraint that a box fails, if any. The box need not be stored: `size_of(dimension)` gives
  /// the size of a component, and `holds(element)` tells whether the box has the element.
  [[nodiscard]] std::optional<Breach> breach(const auto& size_of, const auto& holds) const {
    using enum Breach::Kind;
    std::uint64_t area = 1;
    for (std::size_t j = 0; j < arity_; ++j) {
      const std::size_t size = size_of(j);
      if (size < min_size_[j] || size > max_size_[j])
        return Breach{size < min_size_[j] ? min_size : max_size, {j}};
      area *= size;  // The area overflows only if a later component is empty, and then ends as 0.
    }
    if (area < min_area_ || area > max_area_) return Breach{area < min_area_ ? min_area : max_area};
    for (const Element element : containing_) {
      if (!holds(element)) return Breach{containing, element};
    }
    for (const Element element : excluding_) {
      if (holds(element)) return Breach{excluding, element};
    }
    return std::nullopt;
  }
  [[nodiscard]] std::optional<Breach> breach(Box box) const {
    return breach(
        [&](std::size_t j) { return box[j].size(); },
        [&](Element element) { return std::ranges::binary_search(box[element.dimension], element.id); });
  }
  [[nodiscard]] bool admits(Box box) const { return !breach(box); }

  /// Whether least sizes are the only constraints. The search meets those by itself, but has to build each
  /// concept to test any other.
  [[nodiscard]] bool has_only_least_sizes() const { return has_only_least_sizes_; }

  [[nodiscard]] std::size_t least_size(std::size_t dimension) const { return min_size_[dimension]; }
  [[nodiscard]] bool is_large_enough(std::size_t dimension, std::size_t size) const {
    return size >= min_size_[dimension];
  }
  /// The dimensions whose least size is above 1.
  [[nodiscard]] DimensionSet bounded_dimensions() const { return bounded_; }
  [[nodiscard]] std::uint64_t least_area() const { return min_area_; }

  /// Whether any greatest size or area rules out a box.
  [[nodiscard]] bool is_capped() const { return is_capped_; }
  [[nodiscard]] std::uint64_t most_size(std::size_t dimension) const { return max_size_[dimension]; }
  [[nodiscard]] std::uint64_t most_area() const { return max_area_; }

  /// The elements that a result must hold, sorted by dimension and id, with no repeats.
  [[nodiscard]] std::span<const Element> containing() const { return containing_; }
  /// The elements that a result must not hold, sorted by dimension and id, with no repeats.
  [[nodiscard]] std::span<const Element> excluding() const { return excluding_; }

 private:
  std::size_t arity_;
  PerDimension<std::uint64_t> min_size_{};
  PerDimension<std::uint64_t> max_size_{};
  std::uint64_t min_area_;
  std::uint64_t max_area_;
  std::vector<Element> containing_;
  std::vector<Element> excluding_;
  DimensionSet bounded_ = 0;
  bool is_capped_ = false;
  bool has_only_least_sizes_ = true;
};

/// Throws InputError, naming the parameter, if the context has no such dimension.
void check_dimension(const Context& context, std::string_view parameter, std::size_t dimension);
/// Throws InputError, naming the parameter, if the context has no such element.
void check_element(const Context& context, std::string_view parameter, Element element);

/// Multiplies a whole number by a share, and removes the rounding error of doubles: 7% of 100 is exactly 7.
double share_of(double share, std::uint64_t whole);

}  // namespace polyad
