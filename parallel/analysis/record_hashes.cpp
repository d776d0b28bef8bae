#include "analysis/record_hashes.hpp"

#include <algorithm>

#include <tbb/parallel_sort.h>

#include "support/hash.hpp"
#include "support/mix.hpp"

namespace polyad::inline analysis {

HashedRecord::HashedRecord(const Concept& record, std::uint64_t line) {
  for (const Ids& component : record.components) {
    const XXH128_hash_t hash = XXH3_128bits(component.data(), component.size() * sizeof(Id));
    high_ = mix(high_, hash.high64);
    low_ = mix(low_, hash.low64);
  }
  low_ = (low_ & ~line_mask) | (line & line_mask);
}

void RecordHashes::sort() { tbb::parallel_sort(all_); }

void RecordHashes::for_each_repeat(FunctionRef<void(std::uint64_t, std::uint64_t)> visit) const {
  const HashedRecord* first = nullptr;
  for (const HashedRecord& record : all_) {
    if (first != nullptr && first->is_same_box(record)) {
      visit(record.line(), first->line());
    } else {
      first = &record;
    }
  }
}

bool RecordHashes::has(const Concept& found) const {
  const HashedRecord wanted(found, 0);
  const auto place = std::ranges::lower_bound(all_, wanted);
  return place != all_.end() && place->is_same_box(wanted);
}

}  // namespace polyad::inline analysis
