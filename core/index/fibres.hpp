#pragma once

#include <memory>
#include <span>
#include <vector>

#include "context/box.hpp"
#include "index/lines.hpp"
#include "support/function_ref.hpp"

namespace polyad {

/// The fibres along one dimension. A fibre is the set of elements that complete one cell of the other
/// dimensions to a tuple, so the intersection of a box's fibres is how far the box extends.
///
/// Every box passed in lies inside the relation and has no empty component.
class Fibres {
 public:
  /// The caller brings this working memory, so that threads can share the fibres.
  struct Scratch {
    std::vector<std::size_t> offsets;
    Ids elements;
    /// It rises with each word of a bitset that is read, and each look-up in a list or a table.
    std::uint64_t reads = 0;
  };

  Fibres() = default;
  Fibres(const Fibres&) = delete;
  Fibres& operator=(const Fibres&) = delete;
  virtual ~Fibres() = default;

  /// The fibres are empty at first. Threads add each block of the lines, with its elements, and then one
  /// calls `finish`.
  virtual void add(const Lines& lines, const LineBlock& block, std::span<const Id> elements) = 0;
  virtual void finish(const Context& /*context*/, const Call& /*call*/) {}

  /// Starts to fetch the fibres through some tuples, so that the waits overlap.
  virtual void prefetch_fibres(std::span<const std::span<const Id>> /*tuples*/) const {}

  /// Whether some further element of this dimension fits the box.
  [[nodiscard]] virtual bool can_grow(Box box, Scratch& scratch) const = 0;

  /// For a box whose component in this dimension is one element x, visits the other elements that fit:
  /// those below x going down, then those above it going up. Stops, and returns false, when `visit` does.
  virtual bool visit_extension(Box box, Scratch& scratch, FunctionRef<bool(Id)> visit) const = 0;

  /// Visits the other elements of a tuple's fibre, as `visit_extension` does.
  bool visit_fibre(std::span<const Id> tuple, Scratch& scratch, FunctionRef<bool(Id)> visit) const {
    PerDimension<std::span<const Id>> point;
    for (std::size_t j = 0; j < tuple.size(); ++j) point[j] = tuple.subspan(j, 1);
    return visit_extension({point.data(), tuple.size()}, scratch, visit);
  }

  /// The elements that lie on the fibre through `first` and on those through all the `others`. These tuples
  /// share their element in this dimension. The work is least if `first` has the shortest fibre, and it may
  /// end once only `known` elements are left, so at least that many must be common.
  [[nodiscard]] virtual Ids common_elements(const Context& context, TupleId first,
                                            std::span<const TupleId> others, std::size_t known) const = 0;

  [[nodiscard]] virtual std::size_t bytes() const = 0;
};

/// The words that dense fibres would take, which may be far more than any integer holds.
double dense_fibre_words(const Context& context, std::size_t dimension);

/// Makes fibres that have a bitset for every cell.
std::unique_ptr<Fibres> make_dense_fibres(const Lines& lines, const ForEach& for_each);

/// Makes fibres that are sorted lists in a hash table.
std::unique_ptr<Fibres> make_sparse_fibres(const Lines& lines, bool narrows_ids, const ForEach& for_each);

}  // namespace polyad
