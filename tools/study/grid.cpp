
#include <polyad/study.hpp>

#include "support/error.hpp"

namespace polyad {
namespace {

/// The model's recipes, but for their shape.
std::vector<Recipe> variants_of(Model model, const Grid& grid) {
  if (!is_random(model)) return {{.model = model}};
  std::vector<Recipe> variants;
  for (const std::uint64_t seed : grid.seeds) {
    if (grid.densities.empty() && grid.tuples.empty()) variants.push_back({.model = model, .seed = seed});
    for (const double density : grid.densities)
      variants.push_back({.model = model, .density = density, .seed = seed});
    for (const std::uint64_t tuples : grid.tuples)
      variants.push_back({.model = model, .tuples = tuples, .seed = seed});
  }
  return variants;
}

}  // namespace

std::vector<Recipe> recipes_of(const Grid& grid) {
  std::vector<Recipe> recipes;
  for (const Model model : grid.models) {
    const std::vector<Recipe> variants = variants_of(model, grid);
    for (const std::size_t arity : grid.arities) {
      if (arity < min_arity || arity > max_arity)
        throw wrong_parameter("`arities` is from {} to {}, not {}", min_arity, max_arity, arity);
      for (const std::size_t side : grid.sides) {
        if (recipes.size() + variants.size() > max_study_runs)
          throw wrong_parameter("the grid has over {} contexts; shorten its lists", max_study_runs);
        for (const Recipe& variant : variants) recipes.emplace_back(variant).shape.assign(arity, side);
      }
    }
  }
  return recipes;
}

}  // namespace polyad
