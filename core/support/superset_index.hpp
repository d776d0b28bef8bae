// Finds the supersets of each set in a family. The *holders* of an element are the sets that have it, so a
// set's supersets are the holders of all its elements. A few of those elements, its *key*, usually single out
// the same sets. The memory of the index follows the sum of the sizes of the sets.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "support/call.hpp"
#include "support/sparse_bits.hpp"
#include "support/tall_table.hpp"

namespace polyad {

class SupersetIndex {
 public:
  /// Without keys, a family of many sets over few elements is searched in a TallTable.
  enum class Lookups : std::uint8_t { with_keys, without_keys };

  /// Each set is an ascending list, which stays in place, and comes after its strict subsets. Sets that are
  /// sorted by size may repeat.
  SupersetIndex(std::vector<std::span<const Id>> sets, Lookups lookups, const Call& call);

  [[nodiscard]] Id size() const { return static_cast<Id>(sets_.size()); }
  [[nodiscard]] std::span<const Id> operator[](Id set) const { return sets_[set]; }
  /// The sets that have this element, which some set must have.
  [[nodiscard]] Chunks holders(Id element) const { return chunks_of(entry_of(element)); }

  /// The first later set of another size. No strict superset comes before it, and a key tells nothing about
  /// the sets that do.
  [[nodiscard]] Id level_end(Id set) const { return level_ends_[set]; }

  /// Finds the strict supersets of a set.
  void find_supersets(Id set, SparseBits& supersets) const;
  /// Finds the strict supersets of a set, and returns its key.
  Ids find_key(Id set, SparseBits& supersets) const;
  /// Finds the strict supersets of a set from its key, which is faster.
  void find_supersets(Id set, std::span<const Id> key, SparseBits& supersets) const;

  /// Puts those of the sets that hold the element `into`, which may be where they are. Returns whether any
  /// set was left out.
  bool narrow(Chunks sets, Id element, SparseBits& into) const;

 private:
  static constexpr std::size_t no_bitset = SIZE_MAX;

  /// Where the holders of one element are, and how many.
  struct Entry {
    std::size_t first_chunk = 0;
    std::size_t first_word = no_bitset;
    Id chunks = 0;
    Id holders = 0;
  };

  void number_elements(const Call& call);
  void count_holders(const Call& call);
  void list_holders(const Call& call);
  void make_tall_table(const Call& call);
  void start_above(Id set, std::span<const Id> elements, SparseBits& into) const;

  [[nodiscard]] std::size_t rank_of(Id element) const;
  [[nodiscard]] const Entry& entry_of(Id element) const { return entries_[rank_of(element)]; }
  [[nodiscard]] Chunks chunks_of(const Entry& entry) const {
    return Chunks(chunks_).subspan(entry.first_chunk, entry.chunks);
  }

  std::vector<std::span<const Id>> sets_;
  Ids level_ends_;
  /// A bit for each element that is in a set. It is empty unless most elements are in none.
  std::vector<Word> used_;
  /// The number of bits in `used_` before each of its words.
  Ids used_before_;
  std::vector<Entry> entries_;
  SparseBits chunks_;
  /// The holders of the common elements once more, as plain bitsets.
  std::vector<Word> words_;
  std::optional<TallTable> tall_;
};

}  // namespace polyad
