#include "search/usable_tuples.hpp"

namespace polyad {
namespace {

/// The tuple that differs from this one in one element, if the context has it.
std::optional<TupleId> moved_to(const Context& context, TupleId from, Element element) {
  PerDimension<Id> cell{};
  std::ranges::copy(context.tuple(from), cell.begin());
  cell[element.dimension] = element.id;
  return find_tuple(context, std::span(cell).first(context.arity()));
}

}  // namespace

UsableTuples::UsableTuples(const Context& context, const Index& index, const CheckedConstraints& constraints,
                           const ForEach& for_each)
    : is_usable_(context.tuple_count(), 1) {
  for (const auto [dimension, id] : constraints.excluding()) {
    const TupleSpan tuples = index.slices(dimension).of(id);
    for (std::size_t k = 0; k < tuples.size(); ++k) is_usable_[tuples[k]] = 0;
  }
  for (std::size_t j = 0; j < context.arity(); ++j) {
    const std::span elements = std::ranges::equal_range(constraints.containing(), j, {}, &Element::dimension);
    if (!elements.empty()) keep_fibres_through(elements, context, index, for_each);
  }
}

void UsableTuples::keep_fibres_through(std::span<const Element> elements, const Context& context,
                                       const Index& index, const ForEach& for_each) {
  const std::size_t j = elements.front().dimension;
  const TupleSpan slice = index.slices(j).of(elements.front().id);
  std::vector<std::uint8_t> is_kept(is_usable_.size());
  for_each.in_blocks(slice.size(), 64, [&](std::size_t first, std::size_t end) {
    Fibres::Scratch scratch;
    for (std::size_t k = first; k < end; ++k) {
      const auto is_on_fibre = [&](Element element) {
        const auto tuple = moved_to(context, slice[k], element);
        return tuple && has(*tuple);
      };
      if (!std::ranges::all_of(elements, is_on_fibre)) continue;
      is_kept[slice[k]] = 1;
      index.fibres(j).visit_fibre(context.tuple(slice[k]), scratch, [&](Id y) {
        if (const auto tuple = moved_to(context, slice[k], {j, y})) is_kept[*tuple] = is_usable_[*tuple];
        return true;
      });
    }
  });
  is_usable_ = std::move(is_kept);
}

}  // namespace polyad
