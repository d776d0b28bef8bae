#pragma once

#include <vector>

#include "study/worst/tiny_context.hpp"

namespace polyad::study {

/// A partition of the cells, by their numbers.
using Orbits = std::vector<std::vector<std::uint32_t>>;

/// The orbits under no symmetry, each of which is one cell.
Orbits single_cells(const Shape& shape);

/// The orbits under a random group of symmetries of the shape. The worst contexts known are unions of a few
/// such orbits, which are far fewer to search than the cells.
Orbits random_orbits(const Shape& shape, generate::Random& random);

}  // namespace polyad::study
