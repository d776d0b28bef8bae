#include "order/classes.hpp"

#include <algorithm>

namespace polyad {

std::vector<Ids> introduced_by(const Order& order, const OrderClass& members, const Call& call) {
  std::vector<Ids> introduced;
  Concept found;
  for (std::size_t done = 0; const std::size_t position : members.concepts) {
    if (++done % concepts_between_checks == 0) call.check();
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

}  // namespace polyad
