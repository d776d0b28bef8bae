#include "results/record_batch.hpp"

#include <algorithm>
#include <cstring>
#include <memory>
#include <utility>

#include "results/packed_concepts.hpp"

namespace polyad::inline results {

char* RecordBatch::add(Record record) {
  const std::size_t size = codec_.size_of(record);
  return static_cast<char*>(std::memcpy(extend(size), record.bytes(), size));
}

void RecordBatch::grow(std::size_t size) {
  RawVector<char> larger(std::max(2 * (used_ + size + Record::slack), usual_bytes + (usual_bytes / 4)));
  std::ranges::copy(bytes(), larger.data());
  buffer_ = std::move(larger);
}

ConceptList RecordBatch::take() {
  PackedConcepts packed{.codec = codec_};
  packed.entries.reserve(used_ / 16);
  codec_.for_each_record(bytes(), [&](Record record) { packed.entries.push_back({0, record.bytes()}); });
  packed.blocks.push_back(std::exchange(buffer_, {}));
  used_ = 0;
  return ConceptList(std::make_shared<const PackedConcepts>(std::move(packed)));
}

}  // namespace polyad::inline results
