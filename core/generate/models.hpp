// The models behind <polyad/generate.hpp>. They do not check their arguments. Tests and benchmarks call them
// too.
#pragma once

#include <span>
#include <vector>

#include <polyad/context.hpp>
#include <polyad/generate.hpp>

#include "generate/random.hpp"
#include "support/for_each.hpp"

namespace polyad::generate {

// A set of cells is one flat list of ids, with the cells in ascending order, so a Context need not sort it.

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

/// Takes each cell with the probability `density`, in time proportional to the cells taken.
Ids sprinkle(ShapeView shape, double density, Random& random);

/// Takes exactly `count` cells, with every such set as likely as any other.
Ids choose_cells(ShapeView shape, std::uint64_t count, Random& random);

/// Keeps a uniform choice of `count` of the cells.
void thin_out(Ids& cells, std::size_t arity, std::uint64_t count, Random& random);

using Shape = std::vector<std::size_t>;

/// A context whose dimensions are named, and whose elements are labelled, 1, 2 and so on.
Context numbered(const Shape& shape, Ids tuples, const ForEach& for_each = {});

/// The context of the cells that `holds` accepts. `holds` is called for every cell, in ascending order.
Context where(const Shape& shape, FunctionRef<bool(std::span<const Id>)> holds, const Call& call = {});

/// The context that has every tuple but those of the diagonal.
Context contranominal(std::size_t arity, std::size_t side, const Call& call = {});

/// The context that has every tuple whose ids do not sum to a multiple of the side.
Context latin(std::size_t arity, std::size_t side, const Call& call = {});

/// The tuples of the Dirichlet model, in ascending order. `density` is used in place of the recipe's.
Ids dirichlet(const Recipe& recipe, double density, Random& random);
/// The tuples of the planted boxes and of their noise, in ascending order. Throws InputError if the boxes
/// alone have more tuples than the recipe asks for.
Ids planted(const Recipe& recipe, double noise_density, Random& random);

/// The number of cells in all the planted boxes, as if none overlapped.
double planted_cells(const Recipe& recipe);

}  // namespace polyad::generate
