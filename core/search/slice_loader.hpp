#pragma once

#include <optional>
#include <vector>

#include "search/problem.hpp"
#include "search/subcontext.hpp"

namespace polyad::inline search {

/// Copies a slice out of the context, with its elements renumbered, in time that follows its tuples.
class SliceLoader {
 public:
  explicit SliceLoader(const Problem& problem) : problem_(problem) {}

  /// Leaves out the tuples that are in no thick box, and the elements that are in none of the least height.
  /// False if too few are left to make one.
  bool load(std::optional<Element> slice, Subcontext& root);
  /// Frees its working memory.
  void shrink() { free_memory_of(tall_elements_, slots_, tuples_, flags_, waste_); }

 private:
  /// Those that may be in a box of the least height.
  void list_tall_elements(Element slice);
  [[nodiscard]] bool has_only_tall_elements(TupleId t, std::size_t dimension) const;
  /// False if the tuple's fibre across the slice is too short.
  bool may_be_tall_enough(TupleId t, std::size_t dimension);
  /// Turns the axis's coordinates from ids into members.
  void renumber(Axis& axis);

  struct Slot {
    Id id;
    Local local;
  };

  const Problem& problem_;
  Fibres::Scratch scratch_;
  PerDimension<Ids> tall_elements_;
  std::vector<Slot> slots_;
  TupleOrder tuples_;
  RawVector<Word> flags_;
  std::vector<Local> waste_;
};

}  // namespace polyad::inline search
