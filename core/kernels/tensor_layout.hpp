#pragma once

#include <span>
#include <vector>

#include "search/subcontext.hpp"
#include "support/bits.hpp"
#include "support/memory.hpp"

namespace polyad {

/// The place of a cell in the product of a node's axes.
using Offset = std::int32_t;

/// Where the members of an axis lie in a set of the members of all axes. An axis never straddles two words.
struct Lane {
  unsigned word = 0;
  unsigned shift = 0;
  Word mask = 0;
  Offset stride = 0;

  [[nodiscard]] Word of(const auto& members) const { return members.word(word) & mask; }
};

/// Gives each axis of a node a lane, and each tuple a cell.
class TensorLayout {
 public:
  /// Returns false if the node has too many members or cells.
  bool load(const Subcontext& node);

  /// The words that a set of members takes: 1, 2 or 4.
  [[nodiscard]] std::size_t words() const { return words_; }
  [[nodiscard]] std::span<const Lane> lanes() const { return {lanes_.data(), arity_}; }
  [[nodiscard]] std::size_t cell_count() const { return cell_count_; }
  /// The cell of each tuple.
  [[nodiscard]] std::span<const Offset> offsets() const { return offsets_; }
  /// For each cell, the number of its tuple from 1, or 0 if it holds none.
  [[nodiscard]] const std::uint32_t* tuples() const { return tuples_.data(); }

  /// The signatures of the tuples by their cells, or null if all signatures are 0.
  [[nodiscard]] const Signature* signatures() const { return has_signatures_ ? signatures_.data() : nullptr; }

  // The list that either of the next two functions gives is valid until the next call of either.

  /// For each tuple, the number of its fibre along an axis, as a cell of the other axes.
  std::span<const std::uint32_t> number_fibres(const Subcontext& node, std::size_t axis);
  /// For each tuple, its fibre along an axis, as bits of the word of that axis's lane.
  std::span<const Word> fibres(const Subcontext& node, std::size_t axis);

 private:
  bool assign_lanes(const Subcontext& node);

  std::size_t arity_ = 0;
  std::size_t words_ = 0;
  std::size_t cell_count_ = 0;
  PerDimension<Lane> lanes_;
  std::vector<Offset> offsets_;
  std::vector<std::uint32_t> tuples_;
  std::vector<std::uint32_t> fibre_numbers_;
  bool has_signatures_ = false;
  RawVector<Signature> signatures_;
  RawVector<Word> fibre_at_;
  std::vector<Word> fibres_;
};

}  // namespace polyad
