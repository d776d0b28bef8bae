#pragma once

#include <algorithm>
#include <cstring>
#include <utility>
#include <vector>

#include "set/sort_records.hpp"

namespace polyad {

/// One thread's records, one after the other in blocks that never move.
class RecordStore {
 public:
  struct Block {
    RawVector<char> bytes;
    std::size_t used = 0;
  };

  /// Copies a record into the store, and returns the address of the copy.
  char* add(Record record, std::size_t size) {
    if (blocks_.empty() || blocks_.back().used + size + Record::slack > blocks_.back().bytes.size())
      add_block(size);
    char* const copy =
        blocks_.back().bytes.data() + std::exchange(blocks_.back().used, blocks_.back().used + size);
    std::memcpy(copy, record.bytes(), size);
    if (++size_ % UnsortedRecords::sampling == 0) samples_.push_back(record.prefix());
    return copy;
  }

  [[nodiscard]] std::size_t size() const { return size_; }

  /// Gives the records to a sort, and their memory to its result.
  void hand_over(UnsortedRecords& records, PackedConcepts& owner) && {
    records.samples.insert(records.samples.end(), samples_.begin(), samples_.end());
    for (Block& block : blocks_) {
      records.parts.emplace_back(block.bytes.data(), block.used);
      owner.blocks.push_back(std::move(block.bytes));
    }
  }

 private:
  void add_block(std::size_t record_size) {
    constexpr std::size_t smallest = std::size_t{1} << 14U;
    constexpr std::size_t largest = std::size_t{1} << 23U;
    const std::size_t size = blocks_.empty() ? smallest : std::min(2 * blocks_.back().bytes.size(), largest);
    blocks_.push_back({RawVector<char>(std::max(size, record_size + Record::slack))});
  }

  std::vector<Block> blocks_;
  std::vector<std::uint64_t> samples_;
  std::size_t size_ = 0;
};

}  // namespace polyad
