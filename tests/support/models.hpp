// Seeded contexts for tests and benchmarks, of any shape, even one that a recipe refuses.
#pragma once

#include "generate/models.hpp"

namespace polyad::generate {

/// Each cell holds a tuple with this probability.
inline Context uniform(const Shape& shape, double density, std::uint64_t seed) {
  Random random(seed);
  return numbered(shape, sprinkle(shape, density, random));
}

/// Tuples drawn with replacement, in time that follows their number. Each coordinate is the product of
/// `skew` uniform fractions, so 1 is uniform, and more crowds the tuples onto the first elements.
inline Context scattered(const Shape& shape, std::size_t draws, unsigned skew, std::uint64_t seed) {
  Random random(seed);
  Ids tuples(draws * shape.size());
  for (std::size_t k = 0; k < tuples.size(); ++k) {
    std::uint64_t fraction = random.half_word();
    for (unsigned factor = 1; factor < skew; ++factor) fraction = (fraction * random.half_word()) >> 32U;
    tuples[k] = static_cast<Id>((fraction * shape[k % shape.size()]) >> 32U);
  }
  return numbered(shape, std::move(tuples));
}

}  // namespace polyad::generate
