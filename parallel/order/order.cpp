#include <algorithm>
#include <iterator>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <utility>

#include <tbb/parallel_sort.h>

#include <polyad/order.hpp>

#include "order/classes.hpp"
#include "order/inclusion.hpp"
#include "support/error.hpp"
#include "support/for_each.hpp"
#include "support/parallel_sort.hpp"

namespace polyad {
namespace {

using Classes = std::vector<OrderClass>;

bool comes_before(const OrderClass& a, const OrderClass& b) {
  if (a.component.size() != b.component.size()) return a.component.size() < b.component.size();
  const auto order = a.component <=> b.component;
  return order != 0 ? order < 0 : a.concepts.front() < b.concepts.front();
}

void sort_and_merge(Classes& classes, const ForEach& for_each = {}) {
  if (classes.size() > UINT32_MAX) throw std::length_error("an order has fewer than 2^32 classes");
  RawVector<Id> positions(classes.size());
  std::iota(positions.begin(), positions.end(), 0);
  parallel_sort(positions, [&](Id a, Id b) { return comes_before(classes[a], classes[b]); }, for_each);
  Classes merged;
  for (std::size_t k = 0; k < positions.size(); ++k) {
    for_each.call().poll(k);
    OrderClass& next = classes[positions[k]];
    if (merged.empty() || merged.back().component != next.component) {
      merged.push_back(std::move(next));
    } else {
      merged.back().concepts.insert(merged.back().concepts.end(), next.concepts.begin(), next.concepts.end());
    }
  }
  classes = std::move(merged);
}

/// Each block of concepts is grouped first, so that few copies of a component are held at once.
Classes classes_of(const ConceptList& concepts, std::size_t dimension, const ForEach& for_each) {
  constexpr std::size_t block = 4096;
  std::vector<Classes> parts((concepts.size() + block - 1) / block);
  for_each(parts.size(), [&](std::size_t part) {
    Concept found;
    for (std::size_t k = part * block; k < std::min((part + 1) * block, concepts.size()); ++k) {
      concepts.unpack(k, found);
      if (parts[part].empty() || parts[part].back().component != found.components[dimension])
        parts[part].push_back({found.components[dimension]});
      parts[part].back().concepts.push_back(k);
    }
    sort_and_merge(parts[part]);
  });
  Classes classes;
  for (Classes& part : parts) std::ranges::move(std::exchange(part, {}), std::back_inserter(classes));
  sort_and_merge(classes, for_each);
  return classes;
}

/// For n = 2 the order on one dimension is the reverse of that on the other, whose components may be far
/// smaller. This gives those, from the last class to the first, if they are.
std::optional<std::vector<Ids>> smaller_duals(const Order& order, const ForEach& for_each) {
  std::vector<Ids> duals(order.classes.size());
  for_each.in_blocks(duals.size(), [&](std::size_t first, std::size_t end) {
    Concept found;
    for (std::size_t k = first; k < end; ++k) {
      order.concepts.unpack(order.classes[duals.size() - 1 - k].concepts.front(), found);
      duals[k] = found.components[1 - order.dimension];
    }
  });
  std::ptrdiff_t saved = 0;
  for (std::size_t k = 0; k < duals.size(); ++k)
    saved += std::ssize(order.classes[k].component) - std::ssize(duals[k]);
  return saved > 0 ? std::optional(std::move(duals)) : std::nullopt;
}

Ids classes_that_introduce(std::span<const Element> elements, const Order& order, const ForEach& for_each) {
  if (elements.empty()) return {};
  std::vector<char> introduces(order.classes.size());
  for_each.in_blocks(introduces.size(), [&](std::size_t first, std::size_t end) {
    Concept found;
    for (std::size_t k = first; k < end; ++k) {
      introduces[k] =
          static_cast<char>(std::ranges::any_of(order.classes[k].concepts, [&](std::size_t position) {
            order.concepts.unpack(position, found);
            return has_any(found.introduces, elements);
          }));
    }
  });
  Ids classes;
  for (Id k = 0; k < introduces.size(); ++k) {
    if (introduces[k] != 0) classes.push_back(k);
  }
  return classes;
}

/// All covers, or at least those near the centres, if there are any.
std::vector<OrderEdge> find_covers(const Context& context, const Order& order, Ids centres, std::size_t depth,
                                   const ForEach& for_each) {
  const auto covers_among = [&](std::vector<std::span<const Id>> sets, std::size_t dimension) {
    // About 1,000 sets get their upper covers in the time that one takes for its lower ones.
    const std::size_t most_sets = sets.size() / 1000;
    const Inclusion inclusion(std::move(sets), context.dimension(dimension).size(), for_each.call());
    return centres.empty() ? inclusion.covers(for_each)
                           : inclusion.covers_near(centres, depth, most_sets, for_each);
  };
  if (const auto duals = context.arity() == 2 ? smaller_duals(order, for_each) : std::nullopt) {
    const auto last = static_cast<Id>(duals->size() - 1);
    for (Id& centre : centres) centre = last - centre;
    std::vector<OrderEdge> covers = covers_among({duals->begin(), duals->end()}, 1 - order.dimension);
    for (OrderEdge& cover : covers) cover = {last - cover.upper, last - cover.lower};
    tbb::parallel_sort(covers);
    return covers;
  }
  std::vector<std::span<const Id>> components;
  components.reserve(order.classes.size());
  for (const OrderClass& members : order.classes) components.emplace_back(members.component);
  return covers_among(std::move(components), order.dimension);
}

}  // namespace

Order order_of(const Context& context, const ConceptList& concepts, const OrderOptions& options,
               const Control& control) {
  if (options.dimension >= context.arity())
    throw wrong_parameter("`dimension` has the index {}, outside a context of arity {}", options.dimension,
                          context.arity());
  Order order{options.dimension, concepts};
  const ForEach for_each = ForEach(Call(control));
  for_each.call().execute([&] {
    order.classes = classes_of(concepts, order.dimension, for_each);
    const Ids centres = classes_that_introduce(options.around, order, for_each);
    if (options.around.empty() || !centres.empty())
      order.covers = find_covers(context, order, centres, options.depth, for_each);
    if (!options.around.empty()) keep_around(centres, options.depth, order);
  });
  return order;
}

}  // namespace polyad
