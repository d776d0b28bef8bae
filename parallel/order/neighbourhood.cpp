#include "order/neighbourhood.hpp"

#include <algorithm>
#include <ranges>

#include "order/classes.hpp"

namespace polyad {

Ids classes_that_introduce(std::span<const Element> elements, const ConceptList& concepts,
                           const ClassTable& classes, const ForEach& for_each) {
  if (elements.empty()) return {};
  Ids centres = for_each.collect<Id>(concepts.size(), ForEach::usual_block,
                                     [&](std::size_t first, std::size_t end, Ids& some) {
                                       Concept found;
                                       for (std::size_t k = first; k < end; ++k) {
                                         if (k % concepts_between_checks == 0) for_each.call().check();
                                         concepts.unpack(k, found);
                                         if (has_any(found.introduces, elements))
                                           some.push_back(classes.class_of(k));
                                       }
                                     });
  std::ranges::sort(centres);
  centres.erase(std::ranges::unique(centres).begin(), centres.end());
  return centres;
}

Ids keep_around(std::span<const Id> centres, std::size_t depth, std::size_t class_count,
                std::vector<OrderEdge>& covers) {
  // Covers are sorted, and lead to later classes, so one pass in each direction finds all distances.
  constexpr auto far = static_cast<std::size_t>(UINT32_MAX);
  std::vector<std::size_t> above(class_count, far);
  for (const Id centre : centres) above[centre] = 0;
  std::vector<std::size_t> below = above;
  for (const auto [lower, upper] : covers) above[upper] = std::min(above[upper], above[lower] + 1);
  for (const auto [lower, upper] : std::views::reverse(covers))
    below[lower] = std::min(below[lower], below[upper] + 1);
  const auto is_kept = [&](std::size_t k) {
    return std::min(above[k], below[k]) <= std::min(depth, far - 1);
  };

  Ids kept;
  Ids places(class_count);
  for (Id k = 0; k < class_count; ++k) {
    places[k] = static_cast<Id>(kept.size());
    if (is_kept(k)) kept.push_back(k);
  }
  std::erase_if(covers, [&](OrderEdge cover) { return !is_kept(cover.lower) || !is_kept(cover.upper); });
  for (OrderEdge& cover : covers) cover = {places[cover.lower], places[cover.upper]};
  covers.shrink_to_fit();
  return kept;
}

}  // namespace polyad
