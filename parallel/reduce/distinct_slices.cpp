#include "reduce/distinct_slices.hpp"

#include <algorithm>
#include <numeric>

#include "context/equal_slices.hpp"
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

void DistinctSlices::find_slices() {
  // The candidates are the elements that have tuples, and the first of each gap between them.
  std::vector<std::pair<Id, std::span<const TupleId>>> candidates;
  Id next = 0;
  const auto element_of = [&](TupleId t) { return context_.tuple(t)[dimension_]; };
  for (auto first = by_element_.begin(); first != by_element_.end();) {
    for_each_.call().poll(candidates.size());
    const Id element = element_of(*first);
    const auto end =
        std::find_if(first, by_element_.end(), [&](TupleId t) { return element_of(t) != element; });
    if (next < element) candidates.push_back({next, {}});
    candidates.push_back({element, {first, end}});
    next = element + 1;
    first = end;
  }
  const Id size = context_.dimension(dimension_).size();
  if (next < size) candidates.push_back({next, {}});

  const Ids firsts = first_equal_slices(
      context_, dimension_, candidates.size(), [&](Id k) { return TupleSpan(candidates[k].second); },
      for_each_);
  Ids slice_of(candidates.size());
  for (Id k = 0; k < candidates.size(); ++k) {
    for_each_.call().poll(k);
    const auto [element, tuples] = candidates[k];
    slice_of[k] = firsts[k] == k ? static_cast<Id>(slices_.size()) : slice_of[firsts[k]];
    if (firsts[k] == k) slices_.push_back({element, tuples});
    if (runs_.empty() || runs_.back().slice != slice_of[k]) runs_.push_back({element, 0, slice_of[k]});
    runs_.back().count += (k + 1 < candidates.size() ? candidates[k + 1].first : size) - element;
  }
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
  // Each tuple takes a slice, a cell, and a place in three lists while they are sorted.
  for_each_.call().check_room_for(by_element_.size() * 5 * sizeof(Id));
  RawVector<Id> slice_of(context_.tuple_count());
  TupleOrder by_cell;
  for (Id slice = 0; slice < slices_.size(); ++slice) {
    for_each_.call().poll(slice);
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
    if (k > 0 && !in_same_cell(context_, dimension_, by_cell[k - 1], by_cell[k])) ++cell;
    slices_[slice_of[by_cell[k]]].cells.push_back(cell);
  }
}

}  // namespace polyad
