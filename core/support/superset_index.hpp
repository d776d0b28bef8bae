#pragma once

#include <span>
#include <vector>

#include "support/call.hpp"
#include "support/sparse_bits.hpp"

namespace polyad {

/// Distinct sets, indexed to find the supersets of each. Its memory follows the sum of their sizes.
///
/// The *holders* of an element are the sets that have it, so a set's supersets are the holders of all its
/// elements. A few of them, its *key*, usually single out the same sets.
class SupersetIndex {
 public:
  /// Each set is an ascending list, which stays in place, and comes after its subsets.
  SupersetIndex(std::vector<std::span<const Id>> sets, const Call& call);

  [[nodiscard]] Id size() const { return static_cast<Id>(sets_.size()); }
  [[nodiscard]] std::span<const Id> operator[](Id set) const { return sets_[set]; }
  [[nodiscard]] Chunks holders(Id element) const { return chunks_of(entry_of(element)); }

  /// The first later set of another size. No superset comes before it, and a key tells nothing of those.
  [[nodiscard]] Id level_end(Id set) const { return level_ends_[set]; }

  /// Finds the strict supersets of a set, and returns its key.
  Ids find_supersets(Id set, SparseBits& supersets) const;
  /// The same, faster, once the key is known.
  void find_supersets(Id set, std::span<const Id> key, SparseBits& supersets) const;

  /// Puts those of the sets that hold the element `into`, which may be where they are. False if all do.
  bool narrow(Chunks sets, Id element, SparseBits& into) const;

 private:
  static constexpr std::size_t no_bitset = SIZE_MAX;

  struct Entry {
    std::size_t first_chunk = 0;
    std::size_t first_word = no_bitset;
    Id chunks = 0;
    Id holders = 0;
  };

  void number_elements();
  void count_holders(const Call& call);
  void list_holders(const Call& call);
  void start_above(Id set, std::span<const Id> elements, SparseBits& into) const;

  [[nodiscard]] std::size_t rank_of(Id element) const;
  [[nodiscard]] const Entry& entry_of(Id element) const { return entries_[rank_of(element)]; }
  [[nodiscard]] Chunks chunks_of(const Entry& entry) const {
    return Chunks(chunks_).subspan(entry.first_chunk, entry.chunks);
  }

  std::vector<std::span<const Id>> sets_;
  Ids level_ends_;
  /// Where most elements are in no set: a bit for each that is in one, and their number before each word.
  std::vector<Word> used_;
  Ids used_before_;
  std::vector<Entry> entries_;
  SparseBits chunks_;
  /// The holders of the common elements once more, as plain bitsets.
  std::vector<Word> words_;
};

}  // namespace polyad
