// The results that cover most tuples. They are sorted as any others are, but each is ranked: its key begins
// with four bytes that fall as its volume rises. The order of the output then breaks the ties.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "results/packed_concepts.hpp"

namespace polyad::inline sinks {

class Top {
 public:
  Top(const RecordCodec& codec, std::uint64_t size) : codec_(codec), size_(size) {}

  [[nodiscard]] std::uint64_t size() const { return size_; }

  /// A ranked copy in the buffer, unless it is known to be out. Any thread may call this.
  std::optional<Record> rank(Record record, RawVector<char>& buffer) const;

  // These take sorted lists of ranked records, while no thread ranks any.

  /// Drops all past the top, and keeps out later ones that come after them.
  void cut(PackedConcepts& sorted);
  /// Learns from a run that leaves memory which volumes are too small.
  void count_volumes(const PackedConcepts& run);
  /// For each part of the final order: cuts it, and turns it into plain records.
  void finish(PackedConcepts& sorted);

 private:
  RecordCodec codec_;
  std::uint64_t size_;
  std::uint64_t finished_ = 0;
  std::uint64_t least_volume_ = 0;
  /// Empty, or a key that all of the top come before or have.
  std::string last_key_;
  std::map<std::uint64_t, std::uint64_t, std::greater<>> spilled_by_volume_;
};

}  // namespace polyad::inline sinks
