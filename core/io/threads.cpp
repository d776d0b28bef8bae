#include "io/threads.hpp"

#include <array>
#include <atomic>
#include <cmath>
#include <exception>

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

  [[nodiscard]] bool has_work() const { return next < count; }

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
  const bool is_shared = std::min(threads, count) > 1 && pool->loop_ == nullptr;
  is_shared ? pool->run(loop, std::min(threads, count) - 1) : loop.take_work();
  if (loop.error) std::rethrow_exception(loop.error);
}

void ThreadPool::run(Loop& loop, std::size_t helpers) {
  std::unique_lock lock(mutex_);
  loop_ = &loop;
  lock.unlock();
  has_work_.notify_all();
  try {
    while (helpers_.size() < helpers)
      helpers_.emplace_back([this](const std::stop_token& token) { help(token); });
  } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): fewer threads do the same work.
  }
  loop.take_work();
  lock.lock();
  is_idle_.wait(lock, [&] { return busy_ == 0; });
  loop_ = nullptr;
}

void ThreadPool::help(const std::stop_token& token) {
  std::unique_lock lock(mutex_);
  while (has_work_.wait(lock, token, [&] { return loop_ != nullptr && loop_->has_work(); })) {
    ++busy_;
    lock.unlock();
    loop_->take_work();
    lock.lock();
    if (--busy_ == 0) is_idle_.notify_one();
  }
}

}  // namespace polyad::inline io
