#pragma once

#include "generate/models.hpp"
#include "study/worst/tiny_context.hpp"

namespace polyad::tests {

inline study::TinyContext random_tiny_context(const generate::Shape& shape, generate::Random& random) {
  const double share_of_holes = random.fraction() * random.fraction();
  return {shape, [&](study::Cell) { return random.fraction() < share_of_holes; }};
}

}  // namespace polyad::tests
