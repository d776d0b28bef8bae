// Seeded contexts for tests and benchmarks, of any shape, even one that a recipe refuses.
#pragma once

#include <algorithm>
#include <functional>
#include <numeric>

#include "generate/models.hpp"
#include "support/bits.hpp"
#include "support/hash.hpp"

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

/// Gives each element a kind, which is drawn from its id and the random numbers. The kinds of a cell decide
/// whether it holds a tuple.
Context by_kinds(const Shape& shape, std::uint64_t seed, const auto& draw_kind, const auto& holds) {
  Random random(seed);
  std::vector<std::vector<std::uint64_t>> kinds;
  for (const std::size_t size : shape) {
    // Shuffled, so that no search gains from the order of the elements.
    std::vector<std::uint64_t>& some = kinds.emplace_back(size);
    for (std::size_t id = 0; id < size; ++id) {
      some[id] = draw_kind(id, random);
      std::swap(some[id], some[random.below(id + 1)]);
    }
  }
  std::vector<std::uint64_t> of_cell(shape.size());
  return where(shape, [&](std::span<const Id> cell) {
    for (std::size_t j = 0; j < cell.size(); ++j) of_cell[j] = kinds[j][cell[j]];
    return holds(of_cell, random);
  });
}

/// Each dimension has copies of just so many elements, among which two cells in three hold a tuple.
inline Context copies(const Shape& shape, std::size_t originals, std::uint64_t seed) {
  return by_kinds(
      shape, seed, [&](std::size_t id, Random& /*random*/) { return id % originals; },
      [&](const auto& kinds, Random& /*random*/) {
        return std::accumulate(kinds.begin(), kinds.end(), seed, mix) % 3 != 0;
      });
}

/// The cells whose ranks sum to less than the side, so that the slices of a dimension are nested.
inline Context staircase(std::size_t arity, std::size_t side) {
  return by_kinds(
      Shape(arity, side), 1, [](std::size_t id, Random& /*random*/) { return id; },
      [&](const auto& ranks, Random& /*random*/) { return std::reduce(ranks.begin(), ranks.end()) < side; });
}

/// Each box has about half of each dimension. Any other cell holds a tuple with the probability `noise`.
inline Context boxes(const Shape& shape, unsigned count, double noise, std::uint64_t seed) {
  return by_kinds(
      shape, seed, [&](std::size_t /*id*/, Random& random) { return random.below(bit(count)); },
      [&](const auto& boxes_of, Random& random) {
        return std::reduce(boxes_of.begin(), boxes_of.end(), all_ones, std::bit_and()) != 0 ||
               random.fraction() < noise;
      });
}

/// One element in 16 is a hub. A cell with a hub is nearly full, and any other nearly empty.
inline Context hubs(const Shape& shape, std::uint64_t seed) {
  return by_kinds(
      shape, seed, [](std::size_t id, Random& /*random*/) { return id % 16; },
      [](const auto& kinds, Random& random) {
        return random.fraction() < (std::ranges::count(kinds, 0U) > 0 ? 0.98 : 0.02);
      });
}

}  // namespace polyad::generate
