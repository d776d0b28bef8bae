#include <algorithm>
#include <array>

#include "generate/models.hpp"
#include "support/error.hpp"
#include "support/for_each.hpp"

namespace polyad {
namespace {

constexpr std::array<std::string_view, 5> model_names{"uniform", "dirichlet", "planted", "contranominal",
                                                      "latin"};

template <class... Values>
void require(bool holds, fmt::format_string<Values...> message, Values&&... values) {
  if (!holds) throw wrong_parameter(message, std::forward<Values>(values)...);
}

void check_shape(const Recipe& recipe) {
  const auto& shape = recipe.shape;
  require(shape.size() >= min_arity && shape.size() <= max_arity,
          "a shape has {} to {} sides, not {}; write it as in `shape=40,40,40`", min_arity, max_arity,
          shape.size());
  for (const std::size_t side : shape) {
    require(side >= 1 && side <= max_elements, "a side is from 1 to {}, not {}", max_elements, side);
    require(is_random(recipe.model) || side == shape.front(), "{} needs equal sides, not {}",
            name_of(recipe.model), fmt::join(shape, ","));
  }
}

void check_amount(const Recipe& recipe) {
  const double cells = generate::cell_count(recipe.shape);
  if (!is_random(recipe.model)) {
    require(!recipe.density && !recipe.tuples, "the shape alone defines {}; leave out `density` and `tuples`",
            name_of(recipe.model));
    generate::check_tuple_count(cells);
    return;
  }
  const double density = density_of(recipe);
  require(!recipe.density || !recipe.tuples, "give `density` or `tuples`, not both");
  require(!recipe.tuples || density <= 1, "the shape has only {:.0f} cells; lower `tuples`", cells);
  require(density >= 0 && density <= 1, "`density` is from 0 to 1, not {}", density);
  generate::check_tuple_count(density * cells);
}

void check_boxes(const Recipe& recipe) {
  require(recipe.dropout >= 0 && recipe.dropout <= 1, "`dropout` is from 0 to 1, not {}", recipe.dropout);
  const auto fits = [](std::size_t side, std::size_t limit) { return side >= 1 && side <= limit; };
  require(recipe.box_shape.empty() || std::ranges::equal(recipe.box_shape, recipe.shape, fits),
          "`box_shape` needs {} sides, each from 1 to that of the shape {}", recipe.shape.size(),
          fmt::join(recipe.shape, ","));
  generate::check_tuple_count(generate::planted_cells(recipe));
}

}  // namespace

std::string_view name_of(Model model) { return model_names.at(static_cast<std::size_t>(model)); }

Model model_named(std::string_view name) {
  const auto* const found = std::ranges::find(model_names, name);
  require(found != model_names.end(), "there is no model {}; choose one of {}", quote(name),
          fmt::join(model_names, ", "));
  return static_cast<Model>(found - model_names.begin());
}

bool is_random(Model model) { return model != Model::contranominal && model != Model::latin; }

double density_of(const Recipe& recipe) {
  const double cells = generate::cell_count(recipe.shape);
  if (!is_random(recipe.model)) {
    const auto side = static_cast<double>(recipe.shape.at(0));
    return 1 - (recipe.model == Model::latin ? 1 / side : side / cells);
  }
  if (recipe.tuples) return static_cast<double>(*recipe.tuples) / cells;
  return recipe.density.value_or(recipe.model == Model::planted ? 0.05 : 0.5);
}

void check_recipe(const Recipe& recipe) {
  check_shape(recipe);
  check_amount(recipe);
  require(!recipe.precision || recipe.model == Model::dirichlet,
          "`precision` belongs to the model dirichlet");
  require(recipe.precision.value_or(1) > 0, "`precision` must be above 0");
  if (recipe.model == Model::planted) {
    check_boxes(recipe);
  } else {
    require(!recipe.boxes && recipe.box_shape.empty() && recipe.dropout == 0,
            "`boxes`, `box_shape` and `dropout` belong to the model planted");
  }
}

Context generate_context(const Recipe& recipe, const Control& control) {
  using namespace generate;
  check_recipe(recipe);
  const Shape& shape = recipe.shape;
  const ForEach for_each{Call(control)};
  const Call& call = for_each.call();
  const auto with = [&](Ids tuples) { return numbered(shape, std::move(tuples), for_each); };
  Random random(recipe.seed, call);
  switch (recipe.model) {
    case Model::dirichlet:
      return with(dirichlet(recipe, density_of(recipe), random));
    case Model::planted:
      return with(planted(recipe, density_of(recipe), random));
    case Model::contranominal:
      return contranominal(shape.size(), shape.front(), call);
    case Model::latin:
      return latin(shape.size(), shape.front(), call);
    case Model::uniform:
      break;
  }
  return with(recipe.tuples ? choose_cells(shape, *recipe.tuples, random)
                            : sprinkle(shape, density_of(recipe), random));
}

}  // namespace polyad
