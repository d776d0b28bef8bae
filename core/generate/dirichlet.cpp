// Felde and Hanika (arXiv 1809.11160) draw one distribution over the possible numbers of attributes from a
// Dirichlet distribution. Each object draws its number from that, and then so many attributes uniformly. Here
// the objects are the first dimension, and the attributes are the cells of a slice.

#include <algorithm>
#include <cmath>
#include <numeric>

#include "generate/models.hpp"

namespace polyad::generate {
namespace {

using Counts = std::vector<std::uint64_t>;

// A slice can have too many cells to hold a distribution over their numbers. Pólya's urn gives the same
// counts without one: an object either draws from the base measure, or repeats the count of an earlier
// object.
Counts draw_counts(const Recipe& recipe, std::size_t objects, double density, double cells, Random& random) {
  // The base measure is uniform on the widest range that has the right mean: all counts, at a density of 1/2.
  const double range = 2 * std::min(density, 1 - density) * cells;
  const double precision = recipe.precision.value_or(0.1 * (range + 1));
  Counts counts(objects);
  for (std::size_t k = 0; k < counts.size(); ++k) {
    if (random.fraction() * (precision + static_cast<double>(k)) < static_cast<double>(k)) {
      counts[k] = counts[random.below(k)];
    } else {
      const std::uint64_t drawn = random.below(random.round(range) + 1);
      counts[k] = density <= 0.5 ? drawn : static_cast<std::uint64_t>(cells) - drawn;
    }
  }
  return counts;
}

std::uint64_t sum_of(const Counts& counts) {
  return std::accumulate(counts.begin(), counts.end(), std::uint64_t{0});
}

/// Scales the counts so that they add up to `tuples`, while none exceeds the cells of a slice.
void scale_counts(Counts& counts, std::uint64_t tuples, double cells, Random& random) {
  std::uint64_t weight = sum_of(counts);
  for (std::size_t k = 0; k < counts.size(); ++k) {
    const auto left = static_cast<double>(tuples);
    const auto later = static_cast<double>(counts.size() - k - 1);
    const double share =
        weight > 0 ? static_cast<double>(counts[k]) / static_cast<double>(weight) : 1 / (later + 1);
    weight -= counts[k];
    counts[k] = random.round(std::min(cells, std::max(left * share, left - (later * cells))));
    tuples -= counts[k];
  }
}

}  // namespace

Ids dirichlet(const Recipe& recipe, double density, Random& random) {
  const ShapeView slice = ShapeView(recipe.shape).subspan(1);
  const double cells = cell_count(slice);
  // With fewer tuples than objects, only as many objects as tuples take part.
  const double expected = density * cell_count(recipe.shape);
  const auto taking_part = std::min(recipe.shape.front(), static_cast<std::size_t>(std::ceil(expected)));
  const Ids objects = choose_cells(ShapeView(recipe.shape).first(1), taking_part, random);
  if (taking_part < recipe.shape.front()) density = expected / static_cast<double>(taking_part) / cells;

  Counts counts = draw_counts(recipe, objects.size(), density, cells, random);
  if (recipe.tuples) scale_counts(counts, *recipe.tuples, cells, random);
  check_tuple_count(static_cast<double>(sum_of(counts)));

  Ids tuples;
  tuples.reserve(sum_of(counts) * recipe.shape.size());
  for (std::size_t k = 0; k < objects.size(); ++k) {
    const Ids attributes = choose_cells(slice, counts[k], random);
    for (std::size_t place = 0; place < attributes.size(); ++place) {
      if (place % slice.size() == 0) tuples.push_back(objects[k]);
      tuples.push_back(attributes[place]);
    }
  }
  return tuples;
}

}  // namespace polyad::generate
