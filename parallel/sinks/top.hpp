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

  /// Gives a ranked copy of a record, unless it is known to be outside the top. Any thread may call this,
  /// once for each result.
  std::optional<Record> rank(Record record, Scratch& scratch);
  /// The top is full of results with this area or more.
  [[nodiscard]] std::uint64_t least_area() const { return least_area_.load(std::memory_order_relaxed); }

  // These take sorted lists of ranked records, while no thread ranks any.

  /// Drops the records past the top, and makes `rank` refuse those that would come after its last.
  void cut(PackedConcepts& sorted);
  /// Takes each part of the final order in turn, cuts it, and turns it into plain records.
  void finish(PackedConcepts& sorted);

 private:
  void count_areas(std::span<const std::uint64_t> areas);

  RecordCodec codec_;
  std::uint64_t size_;
  std::uint64_t finished_ = 0;
  /// No record of the top comes after this key. It is empty until the first cut.
  std::string last_key_;

  std::atomic<std::uint64_t> least_area_ = 0;
  std::mutex mutex_;
  /// How many results have each area from the least on, and their sum.
  std::map<std::uint64_t, std::uint64_t> results_by_area_;
  std::uint64_t counted_ = 0;
};

}  // namespace polyad
