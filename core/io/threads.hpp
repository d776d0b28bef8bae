// Threads for what the core does without oneTBB: reading, sorting and writing contexts.
#pragma once

#include <condition_variable>
#include <mutex>
#include <thread>
#include <vector>

#include "support/for_each.hpp"

namespace polyad::inline io {

/// The threads to use for a wish, where 0 is all available cores. Throws InputError above `max_threads`.
std::size_t thread_count(std::size_t wish);

/// The threads of one call. They start with the first loop that has work for them, and sleep between loops.
class ThreadPool {
 public:
  explicit ThreadPool(const Control& control);
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool() = default;

  /// Its work starts in order, and of several exceptions it throws that of the lowest number, as one thread
  /// would. A loop inside another runs on the thread that calls it.
  [[nodiscard]] const ForEach& for_each() const { return for_each_; }

 private:
  struct Loop;
  struct Runner {
    ThreadPool* pool;
    void operator()(std::size_t threads, std::size_t count, ForEach::Work work) const;
  };

  void run(Loop& loop, std::size_t helpers);
  void help(const std::stop_token& token);

  Runner runner_{this};
  ForEach for_each_;
  std::mutex mutex_;
  std::condition_variable_any has_work_;
  std::condition_variable is_idle_;
  Loop* loop_ = nullptr;
  std::size_t busy_ = 0;
  std::vector<std::jthread> helpers_;
};

}  // namespace polyad::inline io
