#include "order/classes.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

namespace polyad {

std::vector<Ids> introduced_by(const Order& order, const OrderClass& members) {
  std::vector<Ids> introduced;
  Concept found;
  for (const std::size_t position : members.concepts) {
    order.concepts.unpack(position, found);
    introduced.resize(found.introduces.size());
    for (std::size_t j = 0; j < introduced.size(); ++j)
      introduced[j].insert(introduced[j].end(), found.introduces[j].begin(), found.introduces[j].end());
  }
  if (members.concepts.size() == 1) return introduced;
  for (Ids& ids : introduced) {
    std::ranges::sort(ids);
    ids.erase(std::ranges::unique(ids).begin(), ids.end());
  }
  return introduced;
}

bool has_any(std::span<const Ids> introduced, std::span<const Element> elements) {
  return std::ranges::any_of(elements, [&](Element element) {
    return element.dimension < introduced.size() &&
           std::ranges::binary_search(introduced[element.dimension], element.id);
  });
}

void keep_around(std::span<const Id> centres, std::size_t depth, Order& order) {
  // Covers are sorted, and lead to later classes, so one pass in each direction finds all distances.
  constexpr auto far = static_cast<std::size_t>(UINT32_MAX);
  std::vector<std::size_t> above(order.classes.size(), far);
  for (const Id centre : centres) above[centre] = 0;
  std::vector<std::size_t> below = above;
  for (const auto [lower, upper] : order.covers) above[upper] = std::min(above[upper], above[lower] + 1);
  for (const auto [lower, upper] : std::views::reverse(order.covers))
    below[lower] = std::min(below[lower], below[upper] + 1);
  const auto is_kept = [&](std::size_t k) {
    return std::min(above[k], below[k]) <= std::min(depth, far - 1);
  };

  Order part{order.dimension, order.concepts};
  Ids position(order.classes.size());
  for (std::size_t k = 0; k < order.classes.size(); ++k) {
    position[k] = static_cast<Id>(part.classes.size());
    if (is_kept(k)) part.classes.push_back(std::move(order.classes[k]));
  }
  for (const auto [lower, upper] : order.covers) {
    if (is_kept(lower) && is_kept(upper)) part.covers.push_back({position[lower], position[upper]});
  }
  order = std::move(part);
}

std::partial_ordering compare(const Concept& a, const Concept& b, std::size_t dimension) {
  const Ids& left = a.components.at(dimension);
  const Ids& right = b.components.at(dimension);
  const bool nested =
      left.size() < right.size() ? std::ranges::includes(right, left) : std::ranges::includes(left, right);
  return nested ? left.size() <=> right.size() : std::partial_ordering::unordered;
}

}  // namespace polyad
