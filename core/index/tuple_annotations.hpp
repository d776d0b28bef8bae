// A box is thin if at most one of its components has several elements: it is a point, which is one tuple, or
// a line. Other boxes are thick, and each of their tuples lies in a 2 × 2 rectangle.
//
// In sparse data most concepts of a slice are thin, and most tuples are in no rectangle. A line can be a
// concept only if it is a whole fibre, so one pass over the fibres finds the thin concepts of all slices at
// once, and leaves to the search only the tuples that a thick box could use.
#pragma once

#include <algorithm>
#include <cstring>
#include <memory>
#include <span>

#include "context/box.hpp"
#include "context/tuple_order.hpp"
#include "index/fibres.hpp"
#include "support/bits.hpp"

namespace polyad {

/// A summary of the other elements in a tuple's fibre, up to a word wide: element y sets bit y mod the width.
/// If the signatures of a box's tuples have no bit in common, the box cannot grow along that dimension.
using Signature = Word;

/// The thin boxes at a tuple, and whether it may be in a thick one. A line is named by its dimension.
class TupleFlags {
 public:
  enum class Crossing : std::uint8_t { on_no_line, first_on_one_line, later_on_one_line, on_several_lines };

  /// A loop over many tuples should give the arity as a constant.
  TupleFlags(Word word, std::size_t arity) : word_(word), arity_(arity) {}
  TupleFlags(Crossing crossing, std::size_t only_line, DimensionSet lines, DimensionSet rectangles_across,
             std::size_t arity)
      : TupleFlags(static_cast<Word>(crossing) | (Word{lines} << 2U) |
                       (Word{rectangles_across} << (arity + 2)) | (only_line << ((2 * arity) + 3)),
                   arity) {}

  [[nodiscard]] Word word() const { return word_; }
  [[nodiscard]] Crossing crossing() const { return static_cast<Crossing>(word_ & 3U); }
  [[nodiscard]] bool is_on_one_line() const { return ((word_ + 1) & 2U) != 0; }
  /// The dimension of the tuple's line, if it is on one line only.
  [[nodiscard]] unsigned only_line() const { return static_cast<unsigned>(word_ >> ((2 * arity_) + 3)); }
  /// The lines that start here and can grow in one other dimension at most.
  [[nodiscard]] DimensionSet lines() const {
    return static_cast<DimensionSet>(word_ >> 2U) & (only(arity_) - 1);
  }
  /// Whether the tuple may be in a thick box of its slice of this dimension or, with no dimension, of the
  /// context. There is a flag for each dimension whose slice may have a rectangle that holds the tuple, and
  /// one more for the context.
  [[nodiscard]] bool may_be_thick(DimensionSet fixed) const {
    return ((word_ >> (arity_ + 2)) & (fixed != 0 ? fixed : only(arity_))) != 0;
  }

 private:
  Word word_;
  std::size_t arity_;
};

/// What the index knows of each tuple. Tuples are visited at random, so all of it lies side by side, in a
/// record of as few bytes as the arity and the signatures allow. Threads may change different records at
/// once.
class TupleAnnotations {
 public:
  TupleAnnotations() = default;
  /// All records are zero at first. A signature is narrower than asked if its dimension has fewer elements.
  TupleAnnotations(const Context& context, const PerDimension<unsigned>& signature_bits,
                   const ForEach& for_each);

  [[nodiscard]] Signature signature(TupleId t, std::size_t dimension) const {
    return get(t, signatures_[dimension]);
  }
  [[nodiscard]] unsigned signature_bits(std::size_t dimension) const {
    return count(signatures_[dimension].mask);
  }
  /// Whether each element has a bit of its own.
  [[nodiscard]] bool has_exact_signatures(std::size_t dimension) const { return has(exact_, dimension); }

  /// Copies out the flags and the growths of the first tuples of a list. A tuple's growths are 0 if none of
  /// its lines can grow.
  void gather(TupleSpan tuples, std::span<Word> flags, std::span<Word> growths) const {
    gather(tuples, flags_, flags, growths_, growths);
  }
  /// Copies out the flags of the first tuples of a list, and their signatures in one dimension.
  void gather(TupleSpan tuples, std::span<Word> flags, std::size_t dimension,
              std::span<Signature> signatures) const {
    gather(tuples, flags_, flags, signatures_[dimension], signatures);
  }
  /// The dimension in which one of the flagged lines can grow, or its own if it cannot.
  [[nodiscard]] std::size_t growth(TupleId t, std::size_t line) const {
    return ((get(t, growths_) >> (line * dimension_bits_)) & low_bits(dimension_bits_)) ^ line;
  }

  // These set bits, and clear none.
  void add_signature(TupleId t, std::size_t dimension, Signature signature) {
    add(t, signatures_[dimension], signature);
  }
  void add_flags(TupleId t, TupleFlags flags) { add(t, flags_, flags.word()); }
  void add_growth(TupleId t, std::size_t line, std::size_t growth) {
    add(t, growths_, (growth ^ line) << (line * dimension_bits_));
  }

  /// Starts to fetch a later record, for a loop that is at this place of a list of tuples.
  void prefetch_ahead(const auto& tuples, std::size_t place) const {
    polyad::prefetch_ahead(bytes_.data(), record_bytes_, tuples, place);
  }

 private:
  /// Some bits of a word that lies wholly inside the record, at any byte.
  struct Field {
    std::size_t byte = 0;
    std::size_t shift = 0;
    Word mask = 0;
  };

  void gather(TupleSpan tuples, Field first, std::span<Word> firsts, Field second,
              std::span<Word> seconds) const;

  [[nodiscard]] Word word_of(TupleId t, const Field& field) const {
    Word word = 0;
    std::memcpy(&word, &bytes_[(t * record_bytes_) + field.byte], sizeof word);
    return word;
  }
  [[nodiscard]] Word get(TupleId t, const Field& field) const {
    return (word_of(t, field) >> field.shift) & field.mask;
  }
  void add(TupleId t, const Field& field, Word value) {
    const Word word = word_of(t, field) | (value << field.shift);
    std::memcpy(&bytes_[(t * record_bytes_) + field.byte], &word, sizeof word);
  }

  std::size_t arity_ = 0;
  std::size_t dimension_bits_ = 0;
  std::size_t record_bytes_ = 0;
  Field flags_;
  Field growths_;
  PerDimension<Field> signatures_{};
  DimensionSet exact_ = 0;
  RawVector<std::byte> bytes_;
};

// The lines along one dimension share no tuple, so threads may take different blocks of them at once.

/// Gives the tuples of the lines their signatures along them. `elements` are those of the tuples.
void sign_lines(const LineBlock& block, std::span<const Id> elements, std::size_t along,
                TupleAnnotations& annotations);
/// Adds the lines to the flags of their tuples. All signatures and fibres must be there already.
void annotate_lines(const Lines& lines, const LineBlock& block,
                    std::span<const std::unique_ptr<Fibres>> fibres, TupleAnnotations& annotations);

}  // namespace polyad
