#include "support/for_each.hpp"

#include <atomic>
#include <exception>
#include <mutex>

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

namespace polyad {

void ForEach::operator()(std::size_t count, Work work) const {
  const auto step = [&](std::size_t k) {
    call_.check();
    work(k);
  };
  if (loop_) {
    (*loop_)(count, step);
  } else if (std::min(count, threads_) > 1) {
    in_parallel(count, step);
  } else {
    for (std::size_t k = 0; k < count; ++k) step(k);
  }
}

// TBB would throw whichever exception comes first in time, and cancel the steps before it.
void ForEach::in_parallel(std::size_t count, Work work) const {
  std::atomic<std::size_t> first_failure = count;
  std::exception_ptr error;
  std::mutex mutex;
  const auto step = [&](std::size_t k) {
    try {
      if (k < first_failure.load(std::memory_order_relaxed)) work(k);
    } catch (...) {
      const std::scoped_lock lock(mutex);
      if (k > first_failure) return;
      first_failure = k;
      error = std::current_exception();
    }
  };
  // A thread that waits for an inner loop must take no step of an outer one, whose scratch it has in use.
  call_.execute(
      [&] { tbb::this_task_arena::isolate([&] { tbb::parallel_for(std::size_t{0}, count, step); }); });
  if (error) std::rethrow_exception(error);
}

}  // namespace polyad
