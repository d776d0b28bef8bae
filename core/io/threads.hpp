// Threads for what the core does without oneTBB: reading, sorting and writing contexts.
#pragma once

#include <atomic>
#include <thread>
#include <vector>

#include "support/for_each.hpp"

namespace polyad {

/// The threads to use for a wish, where 0 is all available cores. Throws InputError above `max_threads`.
std::size_t thread_count(std::size_t wish);

/// The threads of one call. They start with the first loop that has work for them, and sleep between loops.
class ThreadPool {
 public:
  explicit ThreadPool(const Control& control);
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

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
  void help();

  Runner runner_{this};
  ForEach for_each_;
  bool is_in_loop_ = false;
  // With no lock, since a thread that lost its core while it held one would hold up all.
  std::atomic<Loop*> open_loop_ = nullptr;
  std::atomic<int> calls_ = 0;
  std::atomic<int> busy_ = 0;
  std::atomic<bool> is_ending_ = false;
  std::vector<std::jthread> helpers_;
};

}  // namespace polyad
