#include "rules/flat_context.hpp"

#include <algorithm>
#include <ranges>

#include "context/constraints.hpp"
#include "context/tuple_order.hpp"
#include "support/error.hpp"

namespace polyad {
namespace {

/// The given elements of each dimension, each once.
PerDimension<Ids> conditions_of(const Context& context, const Flattening& flattening) {
  PerDimension<Ids> given;
  for (const Element element : flattening.given) {
    check_element(context, "given", element);
    if (element.dimension == flattening.objects)
      throw wrong_parameter(
          "`given` names an element of {}, which are the objects; choose others with `objects`",
          quote(context.dimension(flattening.objects).name()));
    if (std::ranges::count(given[element.dimension], element.id) == 0)
      given[element.dimension].push_back(element.id);
  }
  return given;
}

}  // namespace

FlatContext flatten(const Context& context, const Flattening& flattening, const ForEach& for_each) {
  check_dimension(context, "objects", flattening.objects);
  const PerDimension<Ids> given = conditions_of(context, flattening);
  FlatContext flat;
  std::uint64_t conditions = 1;
  for (std::size_t j = 0; j < context.arity(); ++j) {
    conditions *= std::max<std::size_t>(given[j].size(), 1);
    if (j == flattening.objects || !given[j].empty()) continue;
    flat.dimensions.push_back(j);
    if (__builtin_mul_overflow(flat.attribute_count, context.dimension(j).size(), &flat.attribute_count))
      throw past_limit(
          "the attributes would be over 2^64 tuples; keep fewer dimensions with `columns` or `given`");
  }
  if (flat.dimensions.empty())
    throw InputError(
        "`given` leaves no dimension for the attributes; it needs three dimensions or more, and one to "
        "spare");

  const std::vector<TupleId> met = for_each.collect<TupleId>(
      context.tuple_count(), 16384, [&](std::size_t first, std::size_t end, auto& some) {
        for (auto t = static_cast<TupleId>(first); t < end; ++t) {
          const auto is_met = [&](Element element) {
            return std::ranges::count(given[element.dimension], context.tuple(t)[element.dimension]) > 0;
          };
          if (std::ranges::all_of(flattening.given, is_met)) some.push_back(t);
        }
      });
  for_each.call().check_room_for(met.size() * (sizeof(TupleId) + sizeof(FlatContext::Cell)));
  // The sorts are stable, so the last one decides first.
  TupleOrder order = sorted_by(context, flattening.objects, std::span(met), for_each);
  for (const std::size_t j : std::views::reverse(flat.dimensions))
    order = sorted_by(context, j, order, for_each);

  RawVector<FlatContext::Cell>& cells = flat.cells;
  cells.resize(order.size());
  for_each.in_blocks(order.size(), 16384, [&](std::size_t first, std::size_t end) {
    for (std::size_t k = first; k < end; ++k) {
      prefetch_ahead(context, order, k);
      const std::span<const Id> tuple = context.tuple(order[k]);
      Attribute attribute = 0;
      for (const std::size_t j : flat.dimensions)
        attribute = (attribute * context.dimension(j).size()) + tuple[j];
      cells[k] = {attribute, tuple[flattening.objects]};
    }
  });

  // A cell comes once for each condition that it meets.
  std::size_t kept = 0;
  for (std::size_t k = 0; k + conditions <= cells.size(); ++k) {
    if (cells[k] == cells[k + conditions - 1]) cells[kept++] = cells[k];
  }
  cells.resize(kept);
  return flat;
}

}  // namespace polyad
