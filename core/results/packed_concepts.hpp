#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <polyad/results.hpp>

#include "results/record.hpp"
#include "support/memory.hpp"

namespace polyad {

/// The contents of a ConceptList: blocks of records, and an entry for each record in the order of the list.
struct PackedConcepts {
  struct Entry {
    /// Eight bytes of the key, so that sorting seldom has to follow the pointer.
    std::uint64_t prefix;
    const char* record;
  };

  RecordCodec codec;
  std::vector<RawVector<char>> blocks{};
  RawVector<Entry> entries{};

  [[nodiscard]] ConceptList into_list() && {
    ConceptList list;
    list.packed_ = std::make_shared<const PackedConcepts>(std::move(*this));
    return list;
  }
  /// The contents of a list, which must not be empty.
  static const PackedConcepts& of(const ConceptList& concepts) { return *concepts.packed_; }

  /// Returns the record at an index. It prefetches a later one, since neighbours in the order are far apart
  /// in memory.
  [[nodiscard]] Record in_turn(std::size_t index) const {
    constexpr std::size_t lookahead = 48;
    constexpr std::size_t usual_size = 31;
    if (index + lookahead < entries.size()) {
      prefetch(entries[index + lookahead].record);
      prefetch(entries[index + lookahead].record + usual_size);
    }
    return Record(entries[index].record);
  }
};

}  // namespace polyad
