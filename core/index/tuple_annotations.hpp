// A box is thin if at most one of its components has several elements: it is a point, which is one tuple, or
// a line. Other boxes are thick, and each of their tuples lies in a 2 × 2 rectangle.
//
// In sparse data most concepts of a slice are thin, and most tuples are in no rectangle. A line can be a
// concept only if it is a whole fibre, so one pass over the fibres finds the thin concepts of all slices at
// once, and leaves to the search only the tuples that a thick box could use.
#pragma once

#include <algorithm>
#include <bit>
#include <memory>
#include <span>

#include "context/box.hpp"
#include "context/tuple_order.hpp"
#include "index/fibres.hpp"
#include "support/bits.hpp"
#include "support/for_each.hpp"
#include "support/memory.hpp"

namespace polyad::inline index {

/// A one-word summary of the other elements in a tuple's fibre: element y sets bit y mod 64. If the
/// signatures of a box's tuples have no bit in common, the box cannot grow along that dimension.
using Signature = Word;

/// The thin boxes at a tuple, and whether it may be in a thick one. A line is named by
/// its dimension.
struct TupleFlags {
  enum class Crossing : std::uint8_t { on_no_line, first_on_one_line, later_on_one_line, on_several_lines };

  /// The lines that start here and can grow in one other dimension at most.
  std::uint16_t lines = 0;
  /// The dimensions whose slice through the tuple may have a rectangle that holds it. Empty if it is in none.
  std::uint16_t rectangles_across = 0;
  Crossing crossing = Crossing::on_no_line;
  /// If it is on one line only.
  std::uint8_t only_line = 0;
  /// Whether any of `lines` can grow. `TupleAnnotations::growth` then tells.
  std::uint16_t has_growing_line = 0;

  [[nodiscard]] bool is_on_one_line() const {
    return crossing == Crossing::first_on_one_line || crossing == Crossing::later_on_one_line;
  }
  /// False if the tuple is in no thick box of its slice of this dimension or, with no dimension, of the
  /// context.
  [[nodiscard]] bool may_be_thick(DimensionSet fixed) const {
    return (rectangles_across & (fixed != 0 ? fixed : ~fixed)) != 0;
  }
};

/// What the index knows of each tuple. Tuples are visited at random, so all of it lies side by side.
class TupleAnnotations {
 public:
  /// The growth of a line that cannot grow.
  static constexpr std::uint8_t nowhere = max_arity;

  TupleAnnotations(const Context& context, const ForEach& for_each)
      : arity_(context.arity()),
        words_(context.tuple_count() * (arity_ + 1)),
        growths_(context.tuple_count() * arity_) {
    for_each.in_blocks(context.tuple_count(), [&](std::size_t first, std::size_t end) {
      std::fill(words_.data() + start(first), words_.data() + start(end), 0);
    });
  }

  /// One for each dimension.
  [[nodiscard]] std::span<const Signature> signatures(TupleId t) const {
    return {&words_[start(t) + 1], arity_};
  }
  [[nodiscard]] TupleFlags flags(TupleId t) const { return std::bit_cast<TupleFlags>(words_[start(t)]); }
  /// The dimension in which one of the flagged lines can grow, if it `has_growing_line`.
  [[nodiscard]] std::uint8_t growth(TupleId t, std::size_t line) const {
    return growths_[(t * arity_) + line];
  }

  void set_signature(TupleId t, std::size_t dimension, Signature signature) {
    words_[start(t) + 1 + dimension] = signature;
  }
  void set_flags(TupleId t, TupleFlags flags) { words_[start(t)] = std::bit_cast<Word>(flags); }
  void set_growth(TupleId t, std::size_t line, std::uint8_t growth) {
    growths_[(t * arity_) + line] = growth;
  }

  /// For a loop that is at this place of a list of tuples.
  void prefetch_ahead(std::span<const TupleId> tuples, std::size_t place) const {
    constexpr std::size_t lookahead = 32;
    const std::size_t ahead = start(tuples[std::min(place + lookahead, tuples.size() - 1)]);
    prefetch(&words_[ahead]);
    prefetch(&words_[ahead + arity_]);
  }

 private:
  [[nodiscard]] std::size_t start(std::size_t t) const { return t * (arity_ + 1); }

  std::size_t arity_;
  RawVector<Word> words_;
  RawVector<std::uint8_t> growths_;
};

/// Adds the lines along one dimension to the flags of their tuples. All signatures must be there already.
void annotate_lines(const Context& context, std::span<const std::unique_ptr<Fibres>> fibres,
                    const Lines& lines, std::size_t along, TupleAnnotations& annotations,
                    const ForEach& for_each);

}  // namespace polyad::inline index
