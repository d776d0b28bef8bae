#include "cover/fibre_walker.hpp"

#include <numeric>

namespace polyad {

FibreWalker::FibreWalker(const Context& context, const Index& index, const ForEach& for_each)
    : context_(context), index_(index) {
  for (std::size_t j = 0; j < context.arity(); ++j) along_.push_back(number_fibres(j, for_each));
}

FibreWalker::Numbering FibreWalker::number_fibres(std::size_t along, const ForEach& for_each) const {
  constexpr std::size_t block = 16384;
  const TupleSpan order = index_.fibre_order(along);
  const auto starts_a_fibre = [&](std::size_t place) {
    if (place == 0 || place == order.size()) return true;
    const auto before = context_.tuple(order[place - 1]);
    const auto here = context_.tuple(order[place]);
    for (std::size_t j = 0; j < here.size(); ++j) {
      if (j != along && before[j] != here[j]) return true;
    }
    return false;
  };
  const auto find_starts = [&](std::size_t first, std::size_t end, TupleIds& starts) {
    for (std::size_t place = first; place < end; ++place) {
      if (starts_a_fibre(place)) starts.push_back(static_cast<TupleId>(place));
    }
  };
  Numbering all{order, for_each.collect<TupleId>(order.size() + 1, block, find_starts),
                RawVector<Id>(order.size())};
  for_each.in_blocks(order.size(), block, [&](std::size_t first, std::size_t end) {
    auto number = static_cast<Id>(std::ranges::upper_bound(all.starts, first) - all.starts.begin() - 1);
    for (std::size_t place = first; place < end; ++place) {
      if (place == all.starts[number + 1]) ++number;
      all.numbers[order[place]] = number;
    }
  });
  return all;
}

std::vector<std::size_t> FibreWalker::dimensions_by_fibres() const {
  std::vector<std::size_t> dimensions(context_.arity());
  std::iota(dimensions.begin(), dimensions.end(), 0);
  std::ranges::sort(dimensions, {}, [&](std::size_t j) { return std::pair(fibre_count(j), j); });
  return dimensions;
}

Ids FibreWalker::common_elements(std::span<const TupleId> tuples, std::size_t along,
                                 std::size_t known) const {
  const TupleId shortest = std::ranges::min(tuples, {}, [&](TupleId t) { return fibre(t, along).size(); });
  const Fibre first = fibre(shortest, along);
  if (first.size() == 1) return {first[0]};
  return index_.fibres(along).common_elements(context_, shortest,
                                              first.size() > known ? tuples : tuples.first(0), known);
}

Sides FibreWalker::span_of(std::span<const TupleId> tuples) const {
  Sides sides(context_.arity());
  Ids all(tuples.size());
  for (std::size_t j = 0; j < sides.size(); ++j) {
    std::ranges::transform(tuples, all.begin(), [&](TupleId t) { return context_.tuple(t)[j]; });
    std::ranges::sort(all);
    sides[j].assign(all.begin(), std::ranges::unique(all).begin());
  }
  return sides;
}

TupleId FibreWalker::anchor_of(const Sides& box) const {
  PerDimension<Id> corner{};
  std::ranges::transform(box, corner.begin(), [](const Ids& side) { return side.front(); });
  return find_tuple(context_, std::span(corner).first(box.size())).value_or(0);
}

bool FibreWalker::is_box(const Sides& sides, TupleId anchor) const {
  const auto longest =
      static_cast<std::size_t>(std::ranges::max_element(sides, {}, std::ranges::size) - sides.begin());
  TupleIds cells;
  if (sides[longest].size() < word_bits) return list_cells(sides, anchor, 0, cells, 0);
  // Along a long side, the index compares a word of elements at a time.
  return list_cells(sides, anchor, only(longest), cells, 0) &&
         std::ranges::includes(common_elements(cells, longest), sides[longest]);
}

void FibreWalker::extend(Sides& box, TupleId anchor, std::size_t dimension) const {
  if (fibre(anchor, dimension).size() == box[dimension].size()) return;
  const Fibres& fibres = index_.fibres(dimension);
  Fibres::Scratch scratch;
  PerDimension<std::span<const Id>> sides;
  std::ranges::copy(box, sides.begin());
  const Box view(sides.data(), box.size());
  if (box[dimension].size() > 1 && !fibres.can_grow(view, scratch)) return;

  // From the first element of the side, the index visits the smaller ones going down, and then the larger.
  const Id first = box[dimension].front();
  sides[dimension] = {&first, 1};
  Ids all{first};
  fibres.visit_extension(view, scratch, [&](Id element) {
    all.push_back(element);
    return true;
  });
  std::reverse(all.begin(), std::ranges::partition_point(all, [&](Id element) { return element <= first; }));
  box[dimension] = std::move(all);
}

bool FibreWalker::list_cells(const Sides& sides, TupleId anchor, DimensionSet fixed, TupleIds& tuples,
                             std::size_t outer) const {
  tuples.assign(1, anchor);
  for (std::size_t k = 0; k < sides.size(); ++k) {
    const std::size_t j = (outer + k) % sides.size();
    if (has(fixed, j) || sides[j].size() == 1) continue;
    const std::span<const Id> side = sides[j];
    const std::size_t cells = tuples.size();
    for (std::size_t c = 0; c < cells; ++c) {
      fibre(tuples[c], j).for_each_among(side, [&](std::size_t /*place*/, TupleId t) {
        tuples.push_back(t);
      });
      if (tuples.size() < cells + ((c + 1) * side.size())) return false;
    }
    tuples.erase(tuples.begin(), tuples.begin() + static_cast<std::ptrdiff_t>(cells));
  }
  return true;
}

}  // namespace polyad
