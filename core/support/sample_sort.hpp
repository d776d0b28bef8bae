#pragma once

#include <algorithm>
#include <numeric>

#include <boost/sort/pdqsort/pdqsort.hpp>

#include "support/counting_sort.hpp"
#include "support/hash.hpp"

namespace polyad {

/// Sorts up to 2^32 - 1 values on all threads. A sample cuts them into buckets that are sorted one by one.
template <class Value>
void sample_sort(RawVector<Value>& values, const auto& less, const ForEach& for_each) {
  constexpr std::size_t oversampling = 16;
  const std::size_t buckets = std::min<std::size_t>(values.size() / 1024, 4096);
  if (buckets < 2) {
    boost::sort::pdqsort(values.begin(), values.end(), less);
    return;
  }

  RawVector<Value> sample(buckets * oversampling);
  for (std::size_t k = 0; k < sample.size(); ++k) sample[k] = values[mix(0, k) % values.size()];
  sample_sort(sample, less, for_each);
  RawVector<Value> splitters(buckets - 1);
  for (std::size_t k = 1; k < buckets; ++k) splitters[k - 1] = sample[k * oversampling];

  RawVector<std::uint16_t> bucket_of(values.size());
  for_each.in_blocks(values.size(), [&](std::size_t first, std::size_t end) {
    for (std::size_t k = first; k < end; ++k)
      bucket_of[k] = static_cast<std::uint16_t>(std::ranges::upper_bound(splitters, values[k], less) -
                                                splitters.begin());
  });
  RawVector<Value> sorted(values.size());
  const std::vector<std::uint32_t> starts = counting_sort(
      values.size(), buckets, [&](std::size_t k) { return bucket_of[k]; },
      [&](std::size_t k, std::size_t place) { sorted[place] = values[k]; }, for_each);
  for_each(buckets, [&](std::size_t k) {
    boost::sort::pdqsort(sorted.begin() + starts[k], sorted.begin() + starts[k + 1], less);
  });
  values = std::move(sorted);
}

}  // namespace polyad
