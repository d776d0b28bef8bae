#pragma once

#include <algorithm>
#include <mutex>
#include <utility>
#include <vector>

#include <polyad/summary.hpp>

#include "search/problem.hpp"
#include "search/unit.hpp"
#include "support/bits.hpp"

namespace polyad::inline search {

/// The counters of each chosen slice. Threads may add to it at once.
class SliceStatistics {
 public:
  /// The index may be null.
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
    if (entry != slices_.end() && key(*entry) == key_of(slice)) {
      Statistics::add(*entry, counters);
      return;
    }
    Unused& unused = unused_[slice.dimension];
    Statistics::add(unused.sum, counters);
    unused.example = unused.example.value_or(slice.id);
    if (unused.example == slice.id) unused.concepts_of_example += counters.slice_concepts;
  }

  /// Fills in the summary's `dimensions` and `per_slice`.
  void report(Summary& summary) && {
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

 private:
  /// The elements that are in no tuple may be very many. Their slices are all alike, so they get no entry.
  struct Unused {
    Counters sum{};
    std::optional<Id> example{};
    std::uint64_t concepts_of_example = 0;
  };

  const Selection& selection_;
  std::size_t arity_;
  std::mutex mutex_;
  std::vector<SliceCounters> slices_;  // By dimension, then by id.
  PerDimension<Unused> unused_{};
};

}  // namespace polyad::inline search
