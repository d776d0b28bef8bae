#pragma once

#include <map>
#include <vector>

#include <boost/dynamic_bitset.hpp>

#include <polyad/context.hpp>

namespace polyad::paper {

/// A subset X_i of a dimension.
using Set = boost::dynamic_bitset<>;
/// A box (X_1, ..., X_n).
using Box = std::vector<Set>;

Ids elements_of(const Set& set);

/// An n-context without its labels, for any n from 1.
class Relation {
 public:
  explicit Relation(const Context& context);

  [[nodiscard]] std::size_t arity() const { return sizes_.size(); }
  [[nodiscard]] Id size(std::size_t i) const { return sizes_[i]; }

  /// C_x, for x in S_i (Definition 5).
  [[nodiscard]] Relation slice(std::size_t i, Id x) const;

  /// Whether {y} × ∏_{j≠i} X_j ⊆ R.
  [[nodiscard]] bool fits(const Box& box, std::size_t i, Id y) const;
  /// The cells and words that this has read so far.
  [[nodiscard]] std::uint64_t reads() const { return reads_; }

 private:
  explicit Relation(Ids sizes) : sizes_(std::move(sizes)) {}

  void insert(Ids tuple);
  bool holds(const Box& box, std::size_t i, Id y, Ids& prefix) const;

  Ids sizes_;
  /// The first n - 1 coordinates of the tuples, each with the set of last coordinates that complete them.
  std::map<Ids, Set> rows_;
  mutable std::uint64_t reads_ = 0;
};

}  // namespace polyad::paper
