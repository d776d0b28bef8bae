// The results that cover most tuples. They are sorted as any others are, but each is ranked: its key begins
// with four bytes that fall as its area rises. The order of the output then breaks the ties.
#pragma once

#include <atomic>
#include <map>
#include <mutex>
#include <optional>
#include <string>

#include "results/packed_concepts.hpp"

namespace polyad {

class Top {
 public:
  Top(const RecordCodec& codec, std::uint64_t size) : codec_(codec), size_(size) {}

  [[nodiscard]] std::uint64_t size() const { return size_; }

  /// What one thread keeps from one result to the next.
  struct Scratch {
    RawVector<char> ranked;
    std::vector<std::uint64_t> uncounted_areas;
  };

  /// A ranked copy, unless it is known to be out. Any thread may call this, once for each result.
  std::optional<Record> rank(Record record, Scratch& scratch);
  /// The top is full of results with this area or more.
  [[nodiscard]] std::uint64_t least_area() const { return least_area_.load(std::memory_order_relaxed); }

  // These take sorted lists of ranked records, while no thread ranks any.

  /// Drops all past the top, and keeps out later ones that come after them.
  void cut(PackedConcepts& sorted);
  /// For each part of the final order: cuts it, and turns it into plain records.
  void finish(PackedConcepts& sorted);

 private:
  void count_areas(std::span<const std::uint64_t> areas);

  RecordCodec codec_;
  std::uint64_t size_;
  std::uint64_t finished_ = 0;
  /// Empty, or a key that all of the top come before or have.
  std::string last_key_;

  std::atomic<std::uint64_t> least_area_ = 0;
  std::mutex mutex_;
  /// How many results have each area from the least on, and their sum.
  std::map<std::uint64_t, std::uint64_t> results_by_area_;
  std::uint64_t counted_ = 0;
};

}  // namespace polyad
