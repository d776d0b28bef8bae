#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <mutex>
#include <vector>

#include <polyad/concept_list.hpp>

#include "sinks/sink.hpp"

namespace polyad::inline sinks {

/// Keeps the so many results that cover most tuples. The order of the output breaks ties.
class Top {
 public:
  explicit Top(std::size_t size) : size_(size) {}

  std::unique_ptr<Sink> make_sink();
  /// The largest first.
  ConceptList take(const Context& context);

 private:
  class TopSink;
  struct Entry {
    std::uint64_t volume;
    Concept found;
  };

  static bool comes_before(const Entry& a, const Entry& b);
  void offer(const Concept& found);

  std::size_t size_;
  /// Smaller results need not ask for the lock.
  std::atomic<std::uint64_t> least_volume_ = 0;
  std::mutex mutex_;
  std::vector<Entry> heap_;  // With the last one on top.
};

}  // namespace polyad::inline sinks
