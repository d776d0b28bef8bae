#pragma once

#include <algorithm>
#include <deque>
#include <span>

#include <polyad/results.hpp>

#include "support/function_ref.hpp"
#include "support/hash.hpp"
#include "support/parallel_sort.hpp"

namespace polyad {

/// A box and its line, in 16 bytes, so that a file can be far larger than the memory. The box is known by 88
/// bits of its hash: among 10^9 boxes, two share them with a chance of 2 in 10^9.
class HashedRecord {
 public:
  HashedRecord(const Concept& record, std::uint64_t line) {
    for (const Ids& component : record.components) {
      const XXH128_hash_t hash = XXH3_128bits(component.data(), component.size() * sizeof(Id));
      high_ = mix(high_, hash.high64);
      low_ = mix(low_, hash.low64);
    }
    low_ = (low_ & ~line_mask) | (line & line_mask);
  }

  [[nodiscard]] std::uint64_t line() const { return low_ & line_mask; }
  [[nodiscard]] bool is_same_box(HashedRecord other) const {
    return high_ == other.high_ && (low_ ^ other.low_) <= line_mask;
  }
  /// Records are ordered by box, and then by line.
  friend auto operator<=>(const HashedRecord&, const HashedRecord&) = default;

 private:
  static constexpr std::uint64_t line_mask = (std::uint64_t{1} << 40U) - 1;

  std::uint64_t high_ = 0;
  std::uint64_t low_ = 0;
};

/// The boxes of a file.
class RecordHashes {
 public:
  void add(std::span<const HashedRecord> more) { all_.insert(all_.end(), more.begin(), more.end()); }
  /// The records must be sorted before `for_each_repeat` or `has` is called.
  void sort(const ForEach& for_each) { parallel_sort(all_, std::less(), for_each); }

  void for_each_repeat(FunctionRef<void(std::uint64_t line, std::uint64_t first_line)> visit) const {
    const HashedRecord* first = nullptr;
    for (const HashedRecord& record : all_) {
      if (first != nullptr && first->is_same_box(record)) {
        visit(record.line(), first->line());
      } else {
        first = &record;
      }
    }
  }

  [[nodiscard]] bool has(const Concept& found) const {
    const HashedRecord wanted(found, 0);
    const auto place = std::ranges::lower_bound(all_, wanted);
    return place != all_.end() && place->is_same_box(wanted);
  }

 private:
  /// A deque grows without a second copy.
  std::deque<HashedRecord> all_;
};

}  // namespace polyad
