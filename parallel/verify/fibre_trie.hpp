#pragma once

#include <optional>
#include <vector>

#include <polyad/context.hpp>

#include "context/box.hpp"
#include "support/sparse_bits.hpp"
#include "support/tall_table.hpp"

namespace polyad {

/// The checker's own view of the relation, which has nothing in common with the index of the search. A path
/// through the trie is a cell of all dimensions but one, and ends in the cell's *fibre*: the elements that
/// complete it to a tuple.
class FibreTrie {
 public:
  FibreTrie() = default;
  FibreTrie(const Context& context, std::size_t along, const Call& call);

  struct Lookup {
    std::vector<Chunks> fibres{};
    /// The number of each of `fibres` among all fibres of the trie.
    std::vector<std::size_t> numbers{};
    /// The cell at which the walk ended.
    PerDimension<Id> cell{};
  };

  /// Collects the fibres of the box's cells in ascending order, up to the first cell that has none. Returns
  /// false if there is such a cell. The components that make up the cells must not be empty.
  bool collect(Box box, Lookup& lookup) const;

  /// Returns false only if no more than so many elements are on all the collected fibres.
  [[nodiscard]] bool may_share_more_than(std::size_t elements, const Lookup& lookup) const;

 private:
  /// The children of node k are those of the next level, or the chunks, from `starts[k]` to `starts[k + 1]`.
  struct Level {
    std::size_t dimension = 0;
    Ids elements{};
    std::vector<std::uint32_t> starts{};
  };

  [[nodiscard]] Chunks fibre(std::size_t number) const;
  [[nodiscard]] std::uint32_t size_below(std::size_t depth) const;
  bool descend(std::size_t depth, std::size_t first, std::size_t end, Box box, Lookup& lookup) const;

  std::vector<Level> levels_;
  SparseBits chunks_;
  std::optional<TallTable> tall_;
};

}  // namespace polyad
