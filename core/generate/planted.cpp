#include <algorithm>

#include "generate/models.hpp"
#include "support/error.hpp"

namespace polyad::generate {
namespace {

/// The most cells that the boxes have together, unless the recipe gives their shape.
std::uint64_t cell_budget(const Recipe& recipe) {
  constexpr std::uint64_t most = 1'000'000;
  return recipe.tuples ? std::min(most, *recipe.tuples / 2) : most;
}

std::size_t box_count(const Recipe& recipe) {
  return recipe.boxes.value_or(std::min<std::size_t>(5, cell_budget(recipe)));
}

Shape box_shape(const Recipe& recipe) {
  if (!recipe.box_shape.empty()) return recipe.box_shape;
  const auto most_cells = static_cast<double>(cell_budget(recipe));
  Shape box = recipe.shape;
  for (std::size_t& side : box) side = (side + 2) / 3;
  while (cell_count(box) > 1 && cell_count(box) * static_cast<double>(box_count(recipe)) > most_cells)
    *std::ranges::max_element(box) /= 2;
  return box;
}

Context plant_boxes(const Recipe& recipe, Random& random) {
  const Shape box = box_shape(recipe);
  Ids tuples;
  std::vector<Ids> components(box.size());
  for (std::size_t k = 0; k < box_count(recipe); ++k) {
    for (std::size_t j = 0; j < box.size(); ++j)
      components[j] = choose_cells(ShapeView(recipe.shape).subspan(j, 1), box[j], random);
    const Ids places = sprinkle(box, 1 - recipe.dropout, random);
    for (std::size_t p = 0; p < places.size(); ++p) tuples.push_back(components[p % box.size()][places[p]]);
  }
  return numbered(recipe.shape, std::move(tuples));
}

/// Drops the cells that are tuples of the boxes.
void keep_outside(Ids& cells, const Context& boxes) {
  std::size_t next = 0;
  std::size_t end = 0;
  for (std::size_t k = 0; k < cells.size(); k += boxes.arity()) {
    const auto cell = std::span(cells).subspan(k, boxes.arity());
    while (next < boxes.tuple_count() && std::ranges::lexicographical_compare(boxes.tuple(next), cell))
      ++next;
    if (next < boxes.tuple_count() && std::ranges::equal(boxes.tuple(next), cell)) continue;
    for (const Id id : cell) cells[end++] = id;
  }
  cells.resize(end);
}

/// Merges the tuples of the boxes into the sorted noise. It works in place, from the back.
void merge_into(Ids& noise, const Context& boxes) {
  const std::size_t arity = boxes.arity();
  std::size_t unmoved = noise.size() / arity;
  noise.reserve(noise.size() + (boxes.tuple_count() * arity));
  noise.resize(noise.size() + (boxes.tuple_count() * arity));
  const auto cell = [&](std::size_t k) { return std::span(noise).subspan(k * arity, arity); };
  for (std::size_t t = boxes.tuple_count(); t-- > 0;) {
    for (; unmoved > 0 && std::ranges::lexicographical_compare(boxes.tuple(t), cell(unmoved - 1)); --unmoved)
      std::ranges::copy(cell(unmoved - 1), cell(unmoved + t).begin());
    std::ranges::copy(boxes.tuple(t), cell(unmoved + t).begin());
  }
}

}  // namespace

double planted_cells(const Recipe& recipe) {
  return cell_count(box_shape(recipe)) * static_cast<double>(box_count(recipe));
}

Ids planted(const Recipe& recipe, double noise_density, Random& random) {
  const Context boxes = plant_boxes(recipe, random);
  if (recipe.tuples && *recipe.tuples < boxes.tuple_count())
    throw wrong_parameter("the boxes alone have {} tuples; raise `tuples`, or lower `boxes` or `box_shape`",
                          boxes.tuple_count());
  Ids noise = recipe.tuples ? choose_cells(recipe.shape, *recipe.tuples, random)
                            : sprinkle(recipe.shape, noise_density, random);
  keep_outside(noise, boxes);
  if (recipe.tuples) thin_out(noise, boxes.arity(), *recipe.tuples - boxes.tuple_count(), random);
  merge_into(noise, boxes);
  return noise;
}

}  // namespace polyad::generate
