#pragma once

#include <algorithm>
#include <cstring>
#include <string_view>
#include <utility>

#include "results/packed_concepts.hpp"

namespace polyad {

/// Records, one after the other in one buffer, on their way to or from a file.
class RecordBatch {
 public:
  /// The size at which a batch is passed on. The formatted text of such a batch still fits the cache.
  static constexpr std::size_t usual_bytes = std::size_t{48} << 10U;

  explicit RecordBatch(const RecordCodec& codec) : codec_(codec) {}

  void add(Record record) {
    const std::size_t size = codec_.size_of(record);
    std::memcpy(extend(size), record.bytes(), size);
  }

  void truncate(std::size_t bytes) { used_ = bytes; }

  [[nodiscard]] std::string_view bytes() const { return {buffer_.data(), used_}; }
  /// Returns the records in the order in which they were added, and leaves the batch empty.
  ConceptList take() {
    PackedConcepts packed{.codec = codec_};
    packed.entries.reserve(used_ / 16);
    codec_.for_each_record(bytes(), [&](Record record) { packed.entries.push_back({0, record.bytes()}); });
    packed.blocks.push_back(std::exchange(buffer_, {}));
    used_ = 0;
    return std::move(packed).into_list();
  }

 private:
  char* extend(std::size_t size) {
    if (used_ + size + Record::slack > buffer_.size()) grow(size);
    used_ += size;
    return &buffer_[used_ - size];
  }
  void grow(std::size_t size) {
    RawVector<char> larger(std::max(2 * (used_ + size + Record::slack), usual_bytes + (usual_bytes / 4)));
    std::ranges::copy(bytes(), larger.data());
    buffer_ = std::move(larger);
  }

  RecordCodec codec_;
  RawVector<char> buffer_;
  std::size_t used_ = 0;
};

}  // namespace polyad
