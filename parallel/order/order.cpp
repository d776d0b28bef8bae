#include <algorithm>
#include <numeric>
#include <utility>

#include <polyad/order.hpp>

#include "order/class_table.hpp"
#include "order/inclusion.hpp"
#include "order/neighbourhood.hpp"
#include "order/pooled_lists.hpp"
#include "support/error.hpp"
#include "support/for_each.hpp"
#include "support/parallel_sort.hpp"

namespace polyad {
namespace {

std::size_t total_size(const std::vector<std::span<const Id>>& sets) {
  return std::transform_reduce(sets.begin(), sets.end(), std::size_t{0}, std::plus(), std::ranges::size);
}

/// Finds at least the covers near the centres, or all covers if there is no centre.
std::vector<OrderEdge> find_covers(const Context& context, const Order& order, const ClassTable& classes,
                                   Ids centres, std::size_t depth, const ForEach& for_each) {
  const auto covers_among = [&](const std::vector<std::span<const Id>>& sets, std::size_t dimension) {
    // About 1,000 sets get their upper covers in the time that one takes for its lower ones.
    const std::size_t most_sets = sets.size() / 1000;
    const Inclusion inclusion(sets, context.dimension(dimension).size(), for_each.call());
    return centres.empty() ? inclusion.covers(for_each)
                           : inclusion.covers_near(centres, depth, most_sets, for_each);
  };
  if (context.arity() == 2) {
    // The order on the other dimension is the reverse of this one, and its components may be far smaller.
    const std::size_t other = 1 - order.dimension;
    const auto last = static_cast<Id>(classes.size() - 1);
    const PooledLists duals(classes.size(), for_each,
                            [&](std::size_t first, std::size_t end, const auto& add) {
                              Concept found;
                              for (std::size_t k = first; k < end; ++k) {
                                order.concepts.unpack(classes.concepts(last - k).front(), found);
                                add(found.components[other]);
                              }
                            });
    if (total_size(duals.lists()) < total_size(classes.components())) {
      for (Id& centre : centres) centre = last - centre;
      std::vector<OrderEdge> covers = covers_among(duals.lists(), other);
      for (OrderEdge& cover : covers) cover = {last - cover.upper, last - cover.lower};
      parallel_sort(covers, std::less(), for_each);
      return covers;
    }
  }
  return covers_among(classes.components(), order.dimension);
}

}  // namespace

std::partial_ordering compare(const Concept& a, const Concept& b, std::size_t dimension) {
  const Ids& left = a.components.at(dimension);
  const Ids& right = b.components.at(dimension);
  const bool nested =
      left.size() < right.size() ? std::ranges::includes(right, left) : std::ranges::includes(left, right);
  return nested ? left.size() <=> right.size() : std::partial_ordering::unordered;
}

Order order_of(const Context& context, const ConceptList& concepts, const OrderOptions& options,
               const Control& control) {
  if (options.dimension >= context.arity())
    throw wrong_parameter("`dimension` has the index {}, outside a context of arity {}", options.dimension,
                          context.arity());
  Order order{options.dimension, concepts};
  const ForEach for_each = ForEach(Call(control).in_stage(Stage::order));
  for_each.call().execute([&] {
    ClassTable classes(concepts, order.dimension, context.dimension(order.dimension).size(), for_each);
    const Ids centres = classes_that_introduce(options.around, concepts, classes, for_each);
    if (!options.around.empty() && centres.empty()) return;
    order.covers = find_covers(context, order, classes, centres, options.depth, for_each);
    Ids kept;
    if (options.around.empty()) {
      kept.resize(classes.size());
      std::iota(kept.begin(), kept.end(), 0);
    } else {
      kept = keep_around(centres, options.depth, classes.size(), order.covers);
    }
    order.classes = std::move(classes).take(kept, for_each);
  });
  return order;
}

}  // namespace polyad
