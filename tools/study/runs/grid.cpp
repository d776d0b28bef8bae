#include <algorithm>

#include <polyad/study.hpp>

#include "support/error.hpp"

namespace polyad {
namespace {

void check_size(std::size_t contexts) {
  if (contexts > max_study_runs)
    throw wrong_parameter("the grid has over {} contexts; shorten its lists", max_study_runs);
}

/// Replaces each recipe by one for each of the values of that field. With no values, the recipes stay as they
/// are.
void vary(std::vector<Recipe>& recipes, auto Recipe::* field, const auto& values) {
  if (values.empty()) return;
  check_size(recipes.size() * values.size());
  for (const Recipe& recipe : std::exchange(recipes, {})) {
    for (const auto& value : values) recipes.emplace_back(recipe).*field = value;
  }
}

/// The model's recipes, with no shape yet.
std::vector<Recipe> variants_of(Model model, const Grid& grid) {
  if (!is_random(model)) return {{.model = model}};
  std::vector<Recipe> variants;
  for (const std::uint64_t seed : grid.seeds) {
    if (grid.densities.empty() && grid.tuples.empty()) variants.push_back({.model = model, .seed = seed});
    for (const double density : grid.densities)
      variants.push_back({.model = model, .density = density, .seed = seed});
    for (const std::uint64_t tuples : grid.tuples)
      variants.push_back({.model = model, .tuples = tuples, .seed = seed});
    check_size(variants.size());
  }
  if (model == Model::dirichlet) vary(variants, &Recipe::precision, grid.precisions);
  if (model == Model::planted) {
    vary(variants, &Recipe::boxes, grid.boxes);
    vary(variants, &Recipe::box_shape, grid.box_shapes);
    vary(variants, &Recipe::dropout, grid.dropouts);
  }
  return variants;
}

std::vector<std::vector<std::size_t>> shapes_of(const Grid& grid) {
  std::vector<std::vector<std::size_t>> shapes;
  for (const std::size_t arity : grid.arities) {
    if (arity < min_arity || arity > max_arity)
      throw wrong_parameter("`arities` is from {} to {}, not {}", min_arity, max_arity, arity);
    for (const std::size_t side : grid.sides) shapes.emplace_back(arity, side);
    check_size(shapes.size());
  }
  shapes.insert(shapes.end(), grid.shapes.begin(), grid.shapes.end());
  return shapes;
}

}  // namespace

std::vector<Recipe> recipes_of(const Grid& grid) {
  const auto lacks = [&](Model model) { return std::ranges::count(grid.models, model) == 0; };
  if (lacks(Model::dirichlet) && !grid.precisions.empty())
    throw wrong_parameter("`precision` belongs to the model dirichlet");
  if (lacks(Model::planted) && grid.boxes.size() + grid.box_shapes.size() + grid.dropouts.size() > 0)
    throw wrong_parameter("`boxes`, `box_shape` and `dropout` belong to the model planted");

  const auto shapes = shapes_of(grid);
  std::vector<Recipe> recipes;
  for (const Model model : grid.models) {
    const std::vector<Recipe> variants = variants_of(model, grid);
    check_size(recipes.size() + (shapes.size() * variants.size()));
    for (const auto& shape : shapes) {
      for (const Recipe& variant : variants) recipes.emplace_back(variant).shape = shape;
    }
  }
  return recipes;
}

}  // namespace polyad
