// Skewed data has high-degree fibres, which hold most members of an axis. Nearly every child meets them, so
// copying them whole would take time quadratic in their length.
//
// But suppose that one excluded member lies on all the high-degree fibres of a child. It fits any box that
// has no other fibre, so each result has another, and only the members on those can matter. The high-degree
// fibres are trimmed to these members. This is the pivot rule of Bron and Kerbosch.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "search/subcontext.hpp"
#include "support/memory.hpp"

namespace polyad {

/// A fibre along the axis that a node branches on.
struct FibreView {
  struct Entry {
    Local member;
    std::uint32_t tuple;
  };

  std::span<const Entry> entries;
  /// A fibre is open if its cell has no excluded element.
  bool open;
};

class FibreTrimmer {
 public:
  /// A fibre of `high_degree_length` or more must be sorted by member.
  explicit FibreTrimmer(std::size_t high_degree_length) : high_degree_length_(high_degree_length) {}

  [[nodiscard]] std::size_t high_degree_length() const { return high_degree_length_; }

  /// Shortens some of a child's fibres, where that pays. They stay valid until the next call. The child
  /// excludes the members whose rank is below the pivot's.
  void trim(std::span<FibreView> fibres, std::span<const std::uint32_t> ranks, Local pivot);

 private:
  /// Finds an excluded member that lies on as many of the longest fibres as it can, and drops the other
  /// fibres from the list.
  std::optional<Local> find_witness(std::span<const std::uint32_t> ranks, Local pivot);
  FibreView::Entry* keep_needed(std::span<const FibreView::Entry> long_fibre, FibreView::Entry* out) const;

  std::size_t high_degree_length_;
  std::vector<FibreView*> high_degree_;
  RawVector<Local> needed_;
  std::vector<std::uint8_t> is_needed_;  // All are zero between calls.
  RawVector<FibreView::Entry> kept_;
};

}  // namespace polyad
