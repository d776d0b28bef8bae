#pragma once

#include <span>

#include "context/tuple_order.hpp"
#include "support/bits.hpp"

namespace polyad {

/// Some consecutive lines, written out.
struct LineBlock {
  [[nodiscard]] std::size_t size() const { return starts.size() - 1; }
  [[nodiscard]] std::size_t length(std::size_t line) const { return starts[line + 1] - starts[line]; }
  /// One line's part of an array that has a value for each of the tuples.
  [[nodiscard]] std::span<const Id> part(std::span<const Id> values, std::size_t line) const {
    return values.subspan(starts[line], length(line));
  }

  std::size_t index;
  /// The tuples go line by line, and within a line by their elements.
  TupleOrder tuples;
  RawVector<std::uint32_t> line_of;
  RawVector<std::uint32_t> starts;
};

/// The lines along one dimension: its fibres that have two tuples or more. They take one bit for each tuple,
/// and are written out a block at a time.
class Lines {
 public:
  /// `order` has the tuples fibre by fibre, each in the order of its elements.
  Lines(const Context& context, std::size_t dimension, TupleSpan order, const ForEach& for_each);

  [[nodiscard]] const Context& context() const { return context_; }
  [[nodiscard]] std::size_t dimension() const { return dimension_; }

  [[nodiscard]] std::size_t blocks() const { return (order_.size() + block_size - 1) / block_size; }
  /// `tuples_in` gives all the tuples of one block of the order, and `block` the lines that start in it.
  [[nodiscard]] TupleSpan tuples_in(std::size_t index) const {
    return order_.part(index * block_size, std::min(order_.size(), (index + 1) * block_size));
  }
  [[nodiscard]] LineBlock block(std::size_t index) const;
  /// The element of each of a block's tuples, in the dimension of the lines.
  [[nodiscard]] RawVector<Id> elements_of(const LineBlock& lines) const;

 private:
  static constexpr std::size_t block_size = 2048;

  /// The first place from this one on at which a fibre starts, or the end.
  [[nodiscard]] std::size_t next_fibre(std::size_t place) const;

  const Context& context_;
  std::size_t dimension_;
  TupleSpan order_;
  /// For each place of the order, whether its tuple is on the same fibre as the one before.
  RawVector<Word> continues_;
};

}  // namespace polyad
