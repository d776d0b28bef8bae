#pragma once

#include <optional>
#include <vector>

#include "search/problem.hpp"
#include "search/subcontext.hpp"

namespace polyad {

/// Copies a slice out of the context, with its elements renumbered, in time that follows its tuples.
class SliceLoader {
 public:
  explicit SliceLoader(const Problem& problem) : problem_(problem) {}

  /// Leaves out the tuples that are not usable or in no thick box, and the elements that are in no box of the
  /// least height. Returns false if too few are left to make a thick box.
  bool load(std::optional<Element> slice, Subcontext& root);
  /// Frees its working memory.
  void shrink() { free_memory_of(tall_elements_, slots_, tuples_, flags_, waste_); }

 private:
  /// Lists the tuples that are to be loaded, with their signatures.
  std::span<const TupleId> keep_useful(std::optional<Element> slice, std::vector<Signature>& signatures);
  /// Lists the elements that may be in a box of the least height.
  void list_tall_elements(Element slice);
  [[nodiscard]] bool has_only_tall_elements(TupleId t, std::size_t dimension) const;
  /// An upper bound on the length of the tuple's fibre across the slice. Past `enough`, it is the size of the
  /// dimension.
  std::size_t most_height(TupleId t, std::size_t dimension, std::size_t enough);
  void list_tall_areas(std::span<const TupleId> tuples, std::size_t dimension,
                       std::vector<std::uint64_t>& areas);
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

}  // namespace polyad
