#pragma once

#include "context/box.hpp"
#include "results/record.hpp"
#include "support/memory.hpp"

namespace polyad {

/// Packs concepts into records, each of which lasts until the next call.
class RecordPacker {
 public:
  /// `pack_plain` reads each component in steps of this many ids, so the memory after a component must be
  /// readable up to the end of its last step.
  static constexpr std::size_t padding = 16;

  explicit RecordPacker(const RecordCodec& codec) : codec_(codec) {}

  /// Throws std::length_error if no record can hold the concept.
  Record pack(const Concept& found);
  /// Packs a box that has a single element in dimension `lone`, and introduces that element and no other.
  /// Unlike `pack` it takes no branch for each element, which saves most of the time of a listing.
  Record pack_plain(Box box, std::size_t lone);

 private:
  /// Makes room for a record and writes its length. Returns the address of its key.
  unsigned char* start_record(std::size_t symbols);

  RecordCodec codec_;
  RawVector<char> bytes_;
};

}  // namespace polyad
