#pragma once

#include <algorithm>
#include <cstring>
#include <vector>

#include "results/packed_concepts.hpp"
#include "results/record.hpp"
#include "support/memory.hpp"
#include "support/terminator.hpp"

namespace polyad::inline set {

/// One thread's records, one after the other in blocks that never move.
class RecordStore {
 public:
  struct Block {
    RawVector<char> bytes;
    std::size_t used = 0;
  };
  /// One record in so many leaves its prefix as a sample.
  static constexpr std::size_t sampling = 256;

  /// Room for the next record, and for the slack after it.
  char* make_room(std::size_t size) {
    if (blocks_.empty() || blocks_.back().used + size + Record::slack > blocks_.back().bytes.size())
      add_block(size);
    return blocks_.back().bytes.data() + blocks_.back().used;
  }
  /// Keeps the record that is in that room.
  void keep(Record record, std::size_t size) {
    blocks_.back().used += size;
    if (++size_ % sampling == 0) samples_.push_back(record.prefix());
  }
  /// Both steps, for a record that is packed already. Returns the copy.
  char* add(Record record, std::size_t size) {
    char* const room = make_room(size);
    std::memcpy(room, record.bytes(), size);
    keep(record, size);
    return room;
  }

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] const std::vector<std::uint64_t>& samples() const { return samples_; }
  std::vector<Block>& blocks() { return blocks_; }

 private:
  void add_block(std::size_t record_size) {
    constexpr std::size_t smallest = std::size_t{1} << 14U;
    constexpr std::size_t largest = std::size_t{1} << 24U;
    const std::size_t size = blocks_.empty() ? smallest : std::min(2 * blocks_.back().bytes.size(), largest);
    blocks_.push_back({RawVector<char>(std::max(size, record_size + Record::slack))});
  }

  std::vector<Block> blocks_;
  std::vector<std::uint64_t> samples_;
  std::size_t size_ = 0;
};

/// Sorts records by key, in parallel, in the current arena. The keys must be distinct.
PackedConcepts sort_records(const RecordCodec& codec, std::vector<RecordStore> stores,
                            const Terminator& terminator);

}  // namespace polyad::inline set
