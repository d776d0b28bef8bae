#pragma once

#include "study/growth/series.hpp"

namespace polyad::study {

/// Shapes that depend on one number s, such as s x s x s, s x 20 x 5 or s x 0.5s x 0.2s.
class ShapePattern {
 public:
  /// The chosen sides grow in proportion, and s is the longest of them.
  ShapePattern(Shape example, std::vector<bool> grows);

  [[nodiscard]] std::string name() const;
  [[nodiscard]] double side_of(const Shape& shape) const;
  /// The shape for this s, with its sides rounded.
  [[nodiscard]] Shape shape_at(double side) const;
  [[nodiscard]] bool is_of_cubes() const;

 private:
  Shape example_;
  std::vector<bool> grows_;
};

/// The generated contexts of one model whose shapes follow one pattern.
struct Family {
  std::string name;
  ShapePattern pattern;
  Runs runs;

  [[nodiscard]] double side_of(const Row& row) const { return pattern.side_of(row.shape()); }
  /// The runs of each density, and of each number of tuples, in rising order.
  [[nodiscard]] std::vector<std::pair<std::string, Runs>> by_amount() const;
};

/// A shape is in every family that it shares with another shape, or else in one of its own.
std::vector<Family> families_of(const Runs& runs);

}  // namespace polyad::study
