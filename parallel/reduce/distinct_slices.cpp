#include "reduce/distinct_slices.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "support/hash.hpp"
#include "support/memory.hpp"

namespace polyad {

DistinctSlices::DistinctSlices(const Context& context, std::size_t dimension, const TupleOrder& tuples,
                               const ForEach& for_each)
    : context_(context),
      dimension_(dimension),
      for_each_(for_each),
      by_element_(dimension == 0 ? tuples : sorted_by(context, dimension, tuples, for_each)) {
  find_slices();
  sort_by_size();
  number_cells();
}

bool DistinctSlices::in_same_cell(TupleId a, TupleId b) const {
  for (std::size_t j = 0; j < context_.arity(); ++j) {
    if (j != dimension_ && context_.tuple(a)[j] != context_.tuple(b)[j]) return false;
  }
  return true;
}

void DistinctSlices::find_slices() {
  using Tuples = std::span<const TupleId>;
  const auto hash = [&](Tuples tuples) {
    std::uint64_t sum = 0;
    for (const TupleId t : tuples) {
      std::uint64_t cell = 0;
      for (std::size_t j = 0; j < context_.arity(); ++j) {
        if (j != dimension_) cell = mix(cell, context_.tuple(t)[j]);
      }
      sum += cell;
    }
    return sum;
  };
  const auto equal = [&](Tuples a, Tuples b) {
    return std::ranges::equal(a, b, [&](TupleId s, TupleId t) { return in_same_cell(s, t); });
  };
  std::unordered_map<Tuples, Id, decltype(hash), decltype(equal)> known(0, hash, equal);

  Id next = 0;
  const auto add_run = [&](Id end, Tuples tuples) {
    if (end == next) return;
    if (runs_.empty() || !equal(slices_[runs_.back().slice].tuples, tuples)) {
      const auto [entry, is_new] = known.try_emplace(tuples, static_cast<Id>(slices_.size()));
      if (is_new) slices_.push_back({next, tuples});
      runs_.push_back({next, 0, entry->second});
    }
    runs_.back().count += end - next;
    next = end;
  };
  const auto element_of = [&](TupleId t) { return context_.tuple(t)[dimension_]; };
  for (auto first = by_element_.begin(); first != by_element_.end();) {
    const Id element = element_of(*first);
    for_each_.call().poll(runs_.size());
    const auto end =
        std::find_if(first, by_element_.end(), [&](TupleId t) { return element_of(t) != element; });
    add_run(element, {});
    add_run(element + 1, {first, end});
    first = end;
  }
  add_run(context_.dimension(dimension_).size(), {});
}

void DistinctSlices::sort_by_size() {
  Ids order(slices_.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](Id slice) { return slices_[slice].tuples.size(); });
  Ids position(order.size());
  std::vector<Slice> sorted;
  sorted.reserve(order.size());
  for (const Id slice : order) {
    position[slice] = static_cast<Id>(sorted.size());
    sorted.push_back(slices_[slice]);
  }
  slices_ = std::move(sorted);
  for (Run& run : runs_) run.slice = position[run.slice];
}

void DistinctSlices::number_cells() {
  RawVector<Id> slice_of(context_.tuple_count());
  TupleOrder by_cell;
  for (Id slice = 0; slice < slices_.size(); ++slice) {
    const auto tuples = slices_[slice].tuples;
    for (const TupleId t : tuples) slice_of[t] = slice;
    by_cell.insert(by_cell.end(), tuples.begin(), tuples.end());
    slices_[slice].cells.reserve(tuples.size());
  }
  for (std::size_t j = 0; j < context_.arity(); ++j) {
    if (j != dimension_) by_cell = sorted_by(context_, j, by_cell, for_each_);
  }
  Id cell = 0;
  for (std::size_t k = 0; k < by_cell.size(); ++k) {
    for_each_.call().poll(k);
    prefetch_ahead(context_, by_cell, k);
    if (k > 0 && !in_same_cell(by_cell[k - 1], by_cell[k])) ++cell;
    slices_[slice_of[by_cell[k]]].cells.push_back(cell);
  }
}

}  // namespace polyad
