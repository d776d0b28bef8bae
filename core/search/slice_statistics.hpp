#pragma once

#include <algorithm>
#include <mutex>
#include <utility>
#include <vector>

#include <polyad/results.hpp>

#include "search/problem.hpp"
#include "search/unit.hpp"
#include "support/bits.hpp"

namespace polyad {

/// The counters of each chosen slice. Threads may add to it at once.
class SliceStatistics {
 public:
  /// If the index is null, the slices are found from the context.
  SliceStatistics(const Context& context, const Selection& selection, const Index* index)
      : selection_(selection), arity_(context.arity()) {
    for (const unsigned i : Ones(selection.chosen_dimensions())) {
      const auto list = [&](const Slices& slices) {
        for (const Id x : slices.elements()) {
          if (selection.chooses({i, x})) slices_.push_back({{}, {i, x}, slices.of(x).size()});
        }
      };
      index != nullptr ? list(index->slices(i)) : list(Slices(context, i, ForEach()));
    }
  }

  void add(Element slice, const Counters& counters) {
    const auto key = [](const SliceCounters& entry) { return key_of(entry.element); };
    const auto entry = std::ranges::lower_bound(slices_, key_of(slice), {}, key);
    const std::scoped_lock lock(mutex_);
    const bool is_used = entry != slices_.end() && key(*entry) == key_of(slice);
    Statistics::add(is_used ? *entry : unused_[slice.dimension].sum, counters);
    if (!is_used)
      unused_[slice.dimension].concepts_of_each =
          std::max(unused_[slice.dimension].concepts_of_each, counters.slice_concepts);
  }

  /// Counts one concept in the slice of each chosen element of a dimension, except for `left_out`, which must
  /// all be in tuples. The first such element counts it as an introducer. No other thread may add meanwhile.
  void add_to_all_but(std::size_t dimension, const Ids& left_out) {
    const auto is_left_out = [&](Id x) { return std::ranges::binary_search(left_out, x); };
    const bool is_whole = has(selection_.whole_dimensions(), dimension);
    std::optional<Id> first;
    for (Id k = 0; !first && k < selection_.chosen_elements(dimension); ++k) {
      if (const Id x = is_whole ? k : selection_.listed(dimension)[k]; !is_left_out(x)) first = x;
    }
    if (first) add({dimension, *first}, {.introducers = 1});

    std::uint64_t unused = selection_.chosen_elements(dimension);
    for (SliceCounters& slice : slices_) {
      if (slice.element.dimension != dimension) continue;
      slice.slice_concepts += is_left_out(slice.element.id) ? 0 : 1;
      --unused;
    }
    unused_[dimension].sum.slice_concepts += unused;
    unused_[dimension].concepts_of_each += unused > 0 ? 1 : 0;
  }

  /// Fills in the summary's `dimensions` and `per_slice`.
  void report(Summary& summary) && {
    for (std::size_t i = 0; i < arity_; ++i)
      summary.dimensions.at(i) = {unused_[i].sum, selection_.chosen_elements(i), unused_[i].concepts_of_each};
    for (const SliceCounters& slice : slices_) {
      DimensionCounters& dimension = summary.dimensions[slice.element.dimension];
      Statistics::add(dimension, slice);
      dimension.most_slice_concepts = std::max(dimension.most_slice_concepts, slice.slice_concepts);
    }
    summary.per_slice = std::move(slices_);
  }

 private:
  /// The elements that are in no tuple may be very many. Their slices are all alike, so they get no entry.
  struct Unused {
    Counters sum{};
    std::uint64_t concepts_of_each = 0;
  };

  const Selection& selection_;
  std::size_t arity_;
  std::mutex mutex_;
  std::vector<SliceCounters> slices_;  // They are sorted by dimension, then by id.
  PerDimension<Unused> unused_{};
};

}  // namespace polyad
