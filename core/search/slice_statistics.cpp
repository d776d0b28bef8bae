#include "search/slice_statistics.hpp"

#include <algorithm>
#include <utility>

#include "search/statistics.hpp"
#include "support/bits.hpp"

namespace polyad::inline search {

SliceStatistics::SliceStatistics(const Context& context, const Selection& selection, const Index* index)
    : selection_(selection), arity_(context.arity()) {
  for (const unsigned i : Ones(selection.chosen_dimensions())) {
    const auto list = [&](const Slices& slices) {
      for (const Id x : slices.elements()) {
        if (selection.chooses({i, x})) slices_.push_back({{}, {i, x}, slices.of(x).size()});
      }
    };
    index != nullptr ? list(index->slices(i))
                     : list(Slices(context, i, sorted_by(context, i, stored_order(context), {})));
  }
}

void SliceStatistics::add(Element slice, const Counters& counters) {
  const auto key = [](const SliceCounters& entry) { return key_of(entry.element); };
  const auto entry = std::ranges::lower_bound(slices_, key_of(slice), {}, key);
  const std::scoped_lock lock(mutex_);
  if (entry != slices_.end() && key(*entry) == key_of(slice)) {
    Statistics::add(*entry, counters);
    return;
  }
  Unused& unused = unused_[slice.dimension];
  Statistics::add(unused.sum, counters);
  unused.example = unused.example.value_or(slice.id);
  if (unused.example == slice.id) unused.concepts_of_example += counters.slice_concepts;
}

void SliceStatistics::report(Summary& summary) && {
  for (std::size_t i = 0; i < arity_; ++i)
    summary.dimensions.at(i) = {unused_[i].sum, selection_.chosen_elements(i),
                                unused_[i].concepts_of_example};
  for (const SliceCounters& slice : slices_) {
    DimensionCounters& dimension = summary.dimensions[slice.element.dimension];
    Statistics::add(dimension, slice);
    dimension.most_slice_concepts = std::max(dimension.most_slice_concepts, slice.slice_concepts);
  }
  summary.per_slice = std::move(slices_);
}

}  // namespace polyad::inline search
