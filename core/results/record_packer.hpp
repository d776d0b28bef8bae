#pragma once

#include "context/box.hpp"
#include "results/record.hpp"
#include "support/memory.hpp"

namespace polyad {

/// Packs concepts into records, each of which lasts until the next call.
class RecordPacker {
 public:
  /// `pack_plain` reads so many ids from the start of each component, and in steps of as many.
  static constexpr std::size_t padding = 16;

  explicit RecordPacker(const RecordCodec& codec) : codec_(codec) {}

  /// Throws std::length_error if no record can hold the concept.
  Record pack(const Concept& found);
  /// For a box that introduces the lone element of one dimension, and no other. It takes no branch for each
  /// element, which most of the time of a listing would otherwise go to.
  Record pack_plain(Box box, std::size_t lone);

 private:
  /// Returns where the key goes.
  unsigned char* start_record(std::size_t symbols);

  RecordCodec codec_;
  RawVector<char> bytes_;
};

}  // namespace polyad
