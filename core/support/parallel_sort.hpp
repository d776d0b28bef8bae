#pragma once

#include <cstddef>

#include <boost/sort/pdqsort/pdqsort.hpp>
#include <tbb/parallel_sort.h>

#include "support/for_each.hpp"

namespace polyad {

/// Sorts with TBB on the threads of the call, or with pdqsort on one, and checks the call on the way. Equal
/// values end in any order.
void parallel_sort(auto& values, const auto& less, const ForEach& for_each) {
  const Call& call = for_each.call();
  const auto checked = [&](const auto& a, const auto& b) {
    static thread_local std::size_t comparisons = 0;
    call.poll(++comparisons);
    return less(a, b);
  };
  // A short list should not start the threads.
  if (values.size() < 2048 || for_each.threads() == 1) {
    boost::sort::pdqsort_branchless(values.begin(), values.end(), checked);
  } else {
    call.execute([&] { tbb::this_task_arena::isolate([&] { tbb::parallel_sort(values, checked); }); });
  }
}

}  // namespace polyad
