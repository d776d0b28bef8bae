#include "cover/set_cover.hpp"

#include <numeric>

namespace polyad {

std::size_t SetSystem::entries() const {
  return std::transform_reduce(sets.begin(), sets.end(), std::size_t{0}, std::plus(), std::ranges::size);
}

std::vector<Ids> SetSystem::transposed() const {
  Ids degrees(weights.size());
  for (const Rows& set : sets) {
    for (const Row row : set) ++degrees[row];
  }
  std::vector<Ids> sets_of(weights.size());
  for (Row row = 0; row < weights.size(); ++row) sets_of[row].reserve(degrees[row]);
  for (Id set = 0; set < sets.size(); ++set) {
    for (const Row row : sets[set]) sets_of[row].push_back(set);
  }
  return sets_of;
}

Score SetSystem::score_of(const Ids& chosen) const {
  Weights left = weights;
  for (const Id set : chosen) {
    for (const Row row : sets[set]) left[row] = 0;
  }
  return {chosen.size(), total(left)};
}

}  // namespace polyad
