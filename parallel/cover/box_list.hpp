#pragma once

#include <vector>

#include <polyad/context.hpp>

#include "support/for_each.hpp"

namespace polyad {

/// The components of a box. Each is ascending, and none is empty.
using Sides = std::vector<Ids>;

/// Boxes in one array. The cover of a sparse context has nearly as many boxes as tuples, and as Sides they
/// would take several times the memory of the context.
class BoxList {
 public:
  /// The list of the boxes that `make(k, sides)` gives for each k below the count. Threads share the work.
  static BoxList made_by(std::size_t count, const ForEach& for_each,
                         FunctionRef<void(std::size_t, Sides&)> make);

  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  [[nodiscard]] bool empty() const { return size() == 0; }
  /// Reuses the memory of `into`.
  void unpack(std::size_t box, Sides& into) const;
  [[nodiscard]] std::uint64_t area(std::size_t box) const;
  /// Whether the first box comes before the second in the order of a listing.
  [[nodiscard]] bool is_before(std::size_t first, std::size_t second) const;

  void add(const Sides& box);
  void append(const BoxList& other);

 private:
  [[nodiscard]] std::span<const Id> ids_of(std::size_t box) const {
    return std::span(ids_).subspan(starts_[box], starts_[box + 1] - starts_[box]);
  }

  /// For each side of each box, its size and then its elements.
  Ids ids_;
  std::vector<std::size_t> starts_{0};
};

}  // namespace polyad
