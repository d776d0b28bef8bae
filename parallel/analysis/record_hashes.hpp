#pragma once

#include <cstdint>
#include <deque>
#include <span>

#include <polyad/concept.hpp>

#include "support/function_ref.hpp"

namespace polyad::inline analysis {

/// A box and its line, in 16 bytes, so that a file can be far larger than the memory. The box is known by 88
/// bits of its hash: among 10^9 boxes, two share them with a chance of 2 in 10^9.
class HashedRecord {
 public:
  HashedRecord(const Concept& record, std::uint64_t line);

  [[nodiscard]] std::uint64_t line() const { return low_ & line_mask; }
  [[nodiscard]] bool is_same_box(HashedRecord other) const {
    return high_ == other.high_ && (low_ ^ other.low_) <= line_mask;
  }
  /// By box, and then by line.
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
  /// Comes before the two questions below.
  void sort();

  void for_each_repeat(FunctionRef<void(std::uint64_t line, std::uint64_t first_line)> visit) const;
  [[nodiscard]] bool has(const Concept& found) const;

 private:
  /// It grows without a second copy.
  std::deque<HashedRecord> all_;
};

}  // namespace polyad::inline analysis
