#include "cover/fibre_walker.hpp"

#include <numeric>

namespace polyad {

FibreWalker::FibreWalker(const Context& context, const ForEach& for_each) : context_(context) {
  for (std::size_t j = 0; j < context.arity(); ++j) along_.push_back(link(j, for_each));
}

FibreWalker::Along FibreWalker::link(std::size_t along, const ForEach& for_each) const {
  const std::size_t count = context_.tuple_count();
  Along all{TupleOrder(count), RawVector<Id>(count), RawVector<Along::Place>(count)};
  std::iota(all.tuples.begin(), all.tuples.end(), 0);
  // The context is sorted already, so stable sorts by the later dimensions bring each fibre together.
  for (std::size_t j = along + 1; j < context_.arity(); ++j)
    all.tuples = sorted_by(context_, j, all.tuples, for_each);

  const auto starts_a_fibre = [&](std::size_t place) {
    if (place == 0 || place == count) return true;
    const auto before = context_.tuple(all.tuples[place - 1]);
    const auto here = context_.tuple(all.tuples[place]);
    return !std::ranges::equal(before.first(along), here.first(along)) ||
           !std::ranges::equal(before.subspan(along + 1), here.subspan(along + 1));
  };
  for_each.in_blocks(count, [&](std::size_t first, std::size_t end) {
    while (first < end && !starts_a_fibre(first)) ++first;
    for (std::size_t next = first + 1; first < end; ++next) {
      if (!starts_a_fibre(next)) continue;
      const Along::Place place{static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(next - first)};
      for (; first < next; ++first) {
        all.elements[first] = context_.tuple(all.tuples[first])[along];
        all.places[all.tuples[first]] = place;
      }
    }
  });
  return all;
}

TupleId FibreWalker::anchor_of(const Sides& box) const {
  PerDimension<Id> corner{};
  std::ranges::transform(box, corner.begin(), [](const Ids& side) { return side.front(); });
  return find_tuple(context_, std::span(corner).first(box.size())).value_or(0);
}

bool FibreWalker::list_face(const Sides& sides, TupleId anchor, DimensionSet fixed, TupleIds& tuples,
                           std::size_t outer) const {
  tuples.assign(1, anchor);
  for (std::size_t k = 0; k < sides.size(); ++k) {
    const std::size_t j = (outer + k) % sides.size();
    if (has(fixed, j) || sides[j].size() == 1) continue;
    const std::size_t cells = tuples.size();
    for (std::size_t c = 0; c < cells; ++c) {
      fibre(tuples[c], j).for_each_among(sides[j], [&](std::size_t /*place*/, TupleId t) {
        tuples.push_back(t);
      });
      if (tuples.size() < cells + ((c + 1) * sides[j].size())) return false;
    }
    tuples.erase(tuples.begin(), tuples.begin() + static_cast<std::ptrdiff_t>(cells));
  }
  return true;
}

Ids FibreWalker::common_elements(std::span<const TupleId> tuples, std::size_t along, std::size_t known) const {
  const TupleId shortest =
      std::ranges::min(tuples, {}, [&](TupleId t) { return along_[along].places[t].size; });
  const std::span<const Id> first = fibre(shortest, along).elements;
  Ids common(first.begin(), first.end());
  for (std::size_t k = 0; k < tuples.size() && common.size() > known; ++k) {
    std::size_t kept = 0;
    fibre(tuples[k], along).for_each_among(common, [&](std::size_t place, TupleId /*t*/) {
      common[kept++] = common[place];
    });
    common.resize(kept);
  }
  return common;
}

void FibreWalker::extend(Sides& sides, TupleId anchor, std::size_t dimension) const {
  if (fibre(anchor, dimension).elements.size() == sides[dimension].size()) return;
  TupleIds face;
  list_face(sides, anchor, only(dimension), face, 0);
  sides[dimension] = common_elements(face, dimension, sides[dimension].size());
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

}  // namespace polyad
