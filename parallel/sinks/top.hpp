#pragma once

#include <atomic>
#include <mutex>

#include "results/record_batch.hpp"
#include "sinks/least.hpp"
#include "sinks/sink.hpp"

namespace polyad::inline sinks {

/// Keeps the so many results that cover most tuples. The order of the output breaks ties.
class Top {
 public:
  explicit Top(std::size_t size) : best_(size) {}

  std::unique_ptr<Sink> make_sink() { return std::make_unique<TopSink>(*this); }

  /// The largest first.
  [[nodiscard]] ConceptList take(const Context& context) const {
    RecordBatch batch{RecordCodec(context)};
    for (const auto& [minus_volume, found] : best_.kept()) batch.add(found);
    return batch.take();
  }

 private:
  struct TopSink final : Sink {
    explicit TopSink(Top& shared) : top(shared) {}

    void take(const Concept& found, bool /*unique*/) override {
      std::int64_t volume = 1;
      for (const Ids& component : found.components) volume *= std::ssize(component);
      if (volume < top.least_volume_.load(std::memory_order_relaxed)) return;
      entry.first = -volume;
      entry.second = found;
      const std::scoped_lock lock(top.mutex_);
      top.best_.add(entry);
      if (top.best_.is_full()) top.least_volume_ = -top.best_.kept().rbegin()->first;
    }

    Top& top;
    std::pair<std::int64_t, Concept> entry;  // A member, so that its lists keep their memory.
  };

  /// Smaller results need not ask for the lock.
  std::atomic<std::int64_t> least_volume_ = 0;
  std::mutex mutex_;
  Least<std::pair<std::int64_t, Concept>> best_;
};

}  // namespace polyad::inline sinks
