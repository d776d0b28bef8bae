#pragma once

#include <cstddef>
#include <string_view>

#include <polyad/concept_list.hpp>

#include "results/record.hpp"
#include "support/raw_vector.hpp"

namespace polyad::inline results {

/// Records, one after the other in one buffer, on their way to or from a file.
class RecordBatch {
 public:
  /// Their text then still fits the cache.
  static constexpr std::size_t usual_bytes = std::size_t{48} << 10U;

  explicit RecordBatch(const RecordCodec& codec) : codec_(codec) {}

  void add(const Concept& found) { codec_.pack(found, extend(codec_.size_for(found))); }
  /// Returns the copy, which stays put until the next call.
  char* add(Record record);
  void truncate(std::size_t bytes) { used_ = bytes; }

  [[nodiscard]] std::string_view bytes() const { return {buffer_.data(), used_}; }
  /// In the order in which they came. Leaves the batch empty.
  ConceptList take();

 private:
  char* extend(std::size_t size) {
    if (used_ + size + Record::slack > buffer_.size()) grow(size);
    used_ += size;
    return &buffer_[used_ - size];
  }
  void grow(std::size_t size);

  RecordCodec codec_;
  RawVector<char> buffer_;
  std::size_t used_ = 0;
};

}  // namespace polyad::inline results
