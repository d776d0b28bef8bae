// The models, with no check of their arguments: for <polyad/generate.hpp>, tests and benchmarks.
#pragma once

#include <span>
#include <vector>

#include <polyad/context.hpp>
#include <polyad/generate.hpp>

#include "generate/random.hpp"
#include "support/for_each.hpp"

namespace polyad::generate {

// Sets of cells, each as one list of ids in ascending order of the cells, which a Context need not sort.

using ShapeView = std::span<const std::size_t>;

/// The product of the sides, which can pass 2^64.
double cell_count(ShapeView shape);

/// Throws InputError if a context cannot hold so many tuples.
void check_tuple_count(double tuples);

/// Visits every cell, in ascending order.
void for_each_cell(ShapeView shape, const auto& visit) {
  Ids cell(shape.size());
  const auto advance = [&] {
    for (std::size_t j = shape.size(); j-- > 0; cell[j] = 0) {
      if (++cell[j] < shape[j]) return true;
    }
    return false;
  };
  for (bool more = cell_count(shape) > 0; more; more = advance()) visit(std::span<const Id>(cell));
}

/// Each cell with this probability, in time that follows the cells taken.
Ids sprinkle(ShapeView shape, double density, Random& random);

/// Exactly so many cells, with every such set as likely as any other.
Ids choose_cells(ShapeView shape, std::uint64_t count, Random& random);

/// Keeps a uniform choice of `count` of the cells.
void thin_out(Ids& cells, std::size_t arity, std::uint64_t count, Random& random);

using Shape = std::vector<std::size_t>;

/// A context whose dimensions are named, and whose elements are labelled, 1, 2 and so on.
Context numbered(const Shape& shape, Ids tuples, const ForEach& for_each = {});

/// The cells that `holds` accepts. It sees every cell, in ascending order.
Context where(const Shape& shape, FunctionRef<bool(std::span<const Id>)> holds, const Call& call = {});

/// Every tuple but the diagonal.
Context contranominal(std::size_t arity, std::size_t side, const Call& call = {});

/// Every tuple whose ids do not sum to a multiple of the side.
Context latin(std::size_t arity, std::size_t side, const Call& call = {});

// These two give their tuples in ascending order. The density stands in for the recipe's.
Ids dirichlet(const Recipe& recipe, double density, Random& random);
/// Throws InputError if the boxes alone have too many.
Ids planted(const Recipe& recipe, double noise_density, Random& random);

/// The cells of all the planted boxes, as if none overlapped.
double planted_cells(const Recipe& recipe);

}  // namespace polyad::generate
