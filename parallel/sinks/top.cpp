#include "sinks/top.hpp"

#include <algorithm>
#include <tuple>

#include "results/record_batch.hpp"

namespace polyad::inline sinks {

class Top::TopSink final : public Sink {
 public:
  explicit TopSink(Top& top) : top_(top) {}
  void take(const Concept& found, bool /*unique*/) override { top_.offer(found); }

 private:
  Top& top_;
};

std::unique_ptr<Sink> Top::make_sink() { return std::make_unique<TopSink>(*this); }

bool Top::comes_before(const Entry& a, const Entry& b) {
  return std::tie(b.volume, a.found) < std::tie(a.volume, b.found);
}

void Top::offer(const Concept& found) {
  std::uint64_t volume = 1;
  for (const Ids& component : found.components) volume *= component.size();
  if (volume < least_volume_.load(std::memory_order_relaxed)) return;

  const std::scoped_lock lock(mutex_);
  if (heap_.size() < size_) {
    heap_.push_back({volume, found});
  } else if (std::tie(heap_.front().volume, found) < std::tie(volume, heap_.front().found)) {
    std::ranges::pop_heap(heap_, comes_before);
    heap_.back() = {volume, found};
  } else {
    return;
  }
  std::ranges::push_heap(heap_, comes_before);
  if (heap_.size() == size_) least_volume_ = heap_.front().volume;
}

ConceptList Top::take(const Context& context) {
  std::ranges::sort_heap(heap_, comes_before);
  RecordBatch batch{RecordCodec(context)};
  for (const Entry& entry : heap_) batch.add(entry.found);
  return batch.take();
}

}  // namespace polyad::inline sinks
