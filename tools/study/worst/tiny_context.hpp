#pragma once

#include <span>
#include <vector>

#include "generate/models.hpp"
#include "support/bits.hpp"

namespace polyad::study {

using generate::Shape;
using Cell = std::span<const Id>;

/// The place of a cell in ascending order.
std::uint32_t number_of(Cell cell, const Shape& shape);

/// A context as the set of its holes, the cells that are no tuples, by their numbers.
class TinyContext {
 public:
  /// Makes the context that has no hole.
  explicit TinyContext(Shape shape);
  /// Asks for every cell, in ascending order, whether it is a hole.
  TinyContext(Shape shape, FunctionRef<bool(Cell)> is_hole);
  explicit TinyContext(const Context& context);

  [[nodiscard]] const Shape& shape() const { return shape_; }
  [[nodiscard]] std::span<const Word> holes() const { return holes_; }
  [[nodiscard]] bool is_hole(std::uint32_t cell) const { return (holes_[cell / word_bits] & bit(cell)) != 0; }
  [[nodiscard]] bool is_hole(Cell cell) const { return is_hole(number_of(cell, shape_)); }
  [[nodiscard]] Context as_context() const;

  void flip(std::uint32_t cell) { holes_[cell / word_bits] ^= bit(cell); }
  void flip(std::span<const std::uint32_t> cells) {
    for (const std::uint32_t cell : cells) flip(cell);
  }
  /// Adds the holes of a smaller context, whose first cell comes to lie at the corner.
  void add_holes(const TinyContext& part, const Shape& corner);

 private:
  Shape shape_;
  std::vector<Word> holes_;
};

}  // namespace polyad::study
