#include "verify/fibre_trie.hpp"

#include <algorithm>
#include <numeric>

namespace polyad {

FibreTrie::FibreTrie(const Context& context, std::size_t along, const Call& call) {
  for (std::size_t j = 0; j < context.arity(); ++j) {
    if (j != along) levels_.push_back({j});
  }
  const auto shared_depth = [&](std::span<const Id> a, std::span<const Id> b) {
    std::size_t depth = 0;
    while (depth < levels_.size() && a[levels_[depth].dimension] == b[levels_[depth].dimension]) ++depth;
    return depth;
  };
  // Each tuple takes a place in the order, and then room to be sorted in or a part of the trie.
  call.check_room_for(context.tuple_count() * 2 * sizeof(std::uint32_t));
  // The context's tuples are sorted, so a stable sort leaves each fibre in order.
  std::vector<std::uint32_t> order(context.tuple_count());
  std::iota(order.begin(), order.end(), 0);
  std::size_t comparisons = 0;
  const auto by_cell = [&](std::uint32_t s, std::uint32_t t) {
    call.poll(++comparisons);
    const std::size_t depth = shared_depth(context.tuple(s), context.tuple(t));
    return depth < levels_.size() &&
           context.tuple(s)[levels_[depth].dimension] < context.tuple(t)[levels_[depth].dimension];
  };
  if (along + 1 < context.arity()) std::ranges::stable_sort(order, by_cell);

  for (std::size_t k = 0; k < order.size(); ++k) {
    call.poll(k);
    const auto tuple = context.tuple(order[k]);
    for (std::size_t depth = k > 0 ? shared_depth(context.tuple(order[k - 1]), tuple) : 0;
         depth < levels_.size(); ++depth) {
      levels_[depth].elements.push_back(tuple[levels_[depth].dimension]);
      levels_[depth].starts.push_back(size_below(depth));
    }
    append_bit(chunks_, tuple[along], levels_.back().starts.back());
  }
  for (std::size_t depth = 0; depth < levels_.size(); ++depth)
    levels_[depth].starts.push_back(size_below(depth));

  const Id size = context.dimension(along).size();
  const std::size_t fibres = levels_.back().elements.size();
  if (fibres == 0 || !TallTable::pays(size, fibres, context.tuple_count())) return;
  tall_.emplace(
      size, fibres, [&](std::size_t number, auto visit) { for_each_member(fibre(number), visit); }, call);
}

Chunks FibreTrie::fibre(std::size_t number) const {
  const std::vector<std::uint32_t>& starts = levels_.back().starts;
  return Chunks(chunks_).subspan(starts[number], starts[number + 1] - starts[number]);
}

bool FibreTrie::may_share_more_than(std::size_t elements, const Lookup& lookup) const {
  std::uint64_t reads = 0;
  return !tall_ || tall_->has_more_than(elements, lookup.numbers, reads);
}

std::uint32_t FibreTrie::size_below(std::size_t depth) const {
  return static_cast<std::uint32_t>(depth + 1 < levels_.size() ? levels_[depth + 1].elements.size()
                                                               : chunks_.size());
}

bool FibreTrie::collect(Box box, Lookup& lookup) const {
  lookup.fibres.clear();
  lookup.numbers.clear();
  return descend(0, 0, levels_.front().elements.size(), box, lookup);
}

bool FibreTrie::descend(std::size_t depth, std::size_t first, std::size_t end, Box box,
                        Lookup& lookup) const {
  const Level& level = levels_[depth];
  const Id* const elements = level.elements.data();
  for (const Id element : box[level.dimension]) {
    lookup.cell[level.dimension] = element;
    if (first < end && elements[first] < element)
      first = std::lower_bound(elements + first, elements + end, element) - elements;
    if (first == end || elements[first] != element) {
      for (const Level& below : std::span(levels_).subspan(depth + 1))
        lookup.cell[below.dimension] = box[below.dimension].front();
      return false;
    }
    if (depth + 1 == levels_.size()) {
      lookup.fibres.push_back(fibre(first));
      lookup.numbers.push_back(first);
    } else if (!descend(depth + 1, level.starts[first], level.starts[first + 1], box, lookup)) {
      return false;
    }
    ++first;
  }
  return true;
}

}  // namespace polyad
