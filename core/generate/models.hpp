// The models, with no check of their arguments: for <polyad/generate.hpp>, tests and benchmarks.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include <polyad/generate.hpp>

#include "generate/random.hpp"
#include "support/function_ref.hpp"

namespace polyad::generate {

using Shape = std::vector<std::size_t>;

/// A context whose dimensions are named, and whose elements are labelled, 1, 2 and so on.
Context numbered(const Shape& shape, Ids tuples);

/// The cells that `holds` accepts. It sees every cell, in ascending order.
Context where(const Shape& shape, FunctionRef<bool(std::span<const Id>)> holds,
              const Terminator& terminator = {});

/// Every tuple but the diagonal.
Context contranominal(std::size_t arity, std::size_t side, const Terminator& terminator = {});

/// Every tuple whose ids do not sum to a multiple of the side.
Context latin(std::size_t arity, std::size_t side, const Terminator& terminator = {});

// These two give their tuples in ascending order. The density stands in for the recipe's.
Ids dirichlet(const Recipe& recipe, double density, Random& random);
/// Throws InputError if the boxes alone have too many.
Ids planted(const Recipe& recipe, double noise_density, Random& random);

/// The cells of all the planted boxes, as if none overlapped.
double planted_cells(const Recipe& recipe);

}  // namespace polyad::generate
