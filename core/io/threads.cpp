#include "io/threads.hpp"

#include <array>
#include <atomic>
#include <cmath>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>

#include <sched.h>

#include "io/resources.hpp"
#include "support/error.hpp"

namespace polyad::inline io {
namespace {

std::size_t available_cores() {
  std::array<cpu_set_t, 8> mask{};  // Linux has at most 8,192 processors.
  sched_getaffinity(0, sizeof mask, mask.data());
  const double quota = std::ceil(cgroup_limits().cores.value_or(max_threads));
  return static_cast<std::size_t>(
      std::max(1.0, std::min<double>(quota, CPU_COUNT_S(sizeof mask, mask.data()))));
}

constexpr auto fork_and_join = [](std::size_t threads, std::size_t count, ForEach::Work work) {
  std::atomic<std::size_t> next = 0;
  std::mutex mutex;
  std::size_t first_failure = count;
  std::exception_ptr error;
  const auto take_work = [&] {
    for (std::size_t k = next++; k < count; k = next++) try {
        work(k);
      } catch (...) {
        next = count;
        const std::scoped_lock lock(mutex);
        if (k < first_failure) error = std::current_exception();
        first_failure = std::min(first_failure, k);
      }
  };
  std::vector<std::jthread> helpers;
  try {
    while (helpers.size() + 1 < std::min(threads, count) && next < count) helpers.emplace_back(take_work);
  } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch): fewer threads do the same work.
  }
  take_work();
  helpers.clear();
  if (error) std::rethrow_exception(error);
};

}  // namespace

std::size_t thread_count(std::size_t wish) {
  if (wish > max_threads) throw past_limit("{} `threads` are too many; the limit is {}", wish, max_threads);
  static const std::size_t cores = available_cores();
  return wish > 0 ? wish : cores;
}

ForEach on_own_threads(const Control& control) {
  return {fork_and_join, thread_count(control.threads), Terminator(control)};
}

}  // namespace polyad::inline io
