#include "io/threads.hpp"

#include <array>
#include <cmath>
#include <exception>
#include <mutex>

#include <sched.h>

#include "io/resources.hpp"
#include "support/error.hpp"

namespace polyad {
namespace {

std::size_t available_cores() {
  std::array<cpu_set_t, 8> mask{};  // Linux has at most 8,192 processors.
  sched_getaffinity(0, sizeof mask, mask.data());
  const double quota = std::ceil(cgroup_limits().cores.value_or(max_threads));
  return static_cast<std::size_t>(
      std::max(1.0, std::min<double>(quota, CPU_COUNT_S(sizeof mask, mask.data()))));
}

}  // namespace

std::size_t thread_count(std::size_t wish) {
  if (wish > max_threads) throw past_limit("{} `threads` are too many; the limit is {}", wish, max_threads);
  static const std::size_t cores = available_cores();
  return wish > 0 ? wish : cores;
}

struct ThreadPool::Loop {
  std::size_t count;
  ForEach::Work work;
  std::atomic<std::size_t> next = 0;
  std::mutex mutex{};
  std::size_t first_failure = count;
  std::exception_ptr error{};

  void take_work() {
    for (std::size_t k = next++; k < count; k = next++) {
      try {
        work(k);
      } catch (...) {
        next = count;
        const std::scoped_lock lock(mutex);
        if (k < first_failure) error = std::current_exception();
        first_failure = std::min(first_failure, k);
      }
    }
  }
};

ThreadPool::ThreadPool(const Control& control)
    : for_each_(runner_, thread_count(control.threads), Terminator(control)) {}

void ThreadPool::Runner::operator()(std::size_t threads, std::size_t count, ForEach::Work work) const {
  Loop loop{count, work};
  const bool is_shared = std::min(threads, count) > 1 && !pool->is_in_loop_;
  is_shared ? pool->run(loop, std::min(threads, count) - 1) : loop.take_work();
  if (loop.error) std::rethrow_exception(loop.error);
}

ThreadPool::~ThreadPool() {
  is_ending_ = true;
  ++calls_;
  calls_.notify_all();
}

void ThreadPool::run(Loop& loop, std::size_t helpers) {
  is_in_loop_ = true;
  open_loop_ = &loop;
  ++calls_;
  calls_.notify_all();
  try {
    while (helpers_.size() < helpers && loop.next < loop.count) helpers_.emplace_back([this] { help(); });
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): fewer threads do the same work.
  }
  loop.take_work();
  open_loop_ = nullptr;
  for (int busy = busy_; busy > 0; busy = busy_) busy_.wait(busy);
  is_in_loop_ = false;
}

void ThreadPool::help() {
  for (int seen = calls_; !is_ending_; seen = calls_) {
    ++busy_;
    if (Loop* const loop = open_loop_) loop->take_work();
    if (--busy_ == 0) busy_.notify_one();
    calls_.wait(seen);
  }
}

}  // namespace polyad
