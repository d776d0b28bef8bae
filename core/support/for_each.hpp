#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "support/function_ref.hpp"
#include "support/memory.hpp"
#include "support/stage_monitor.hpp"
#include "support/terminator.hpp"

namespace polyad {

/// How code that knows nothing of threads offers them work, tells how far it is, and learns that it is to
/// stop.
class ForEach {
 public:
  using Work = FunctionRef<void(std::size_t)>;
  /// Calls the work once for each number below the count, in any order, and on so many threads at once.
  using Loop = FunctionRef<void(std::size_t threads, std::size_t count, Work)>;

  static constexpr std::size_t usual_block = 2048;

  /// One by one.
  ForEach() : loop_(one_by_one) {}
  explicit ForEach(const Terminator& terminator) : loop_(one_by_one), terminator_(terminator) {}
  ForEach(Loop loop, std::size_t threads, const Terminator& terminator)
      : loop_(loop), threads_(threads), terminator_(terminator) {}

  /// Throws Stopped between two calls of the work.
  void operator()(std::size_t count, Work work) const {
    loop_(threads_, count, [&](std::size_t k) {
      terminator_.check();
      work(k);
    });
  }

  /// Cuts the numbers below `count` into blocks, and calls `work(first, end)` for each.
  void in_blocks(std::size_t count, std::size_t block,
                 FunctionRef<void(std::size_t, std::size_t)> work) const {
    (*this)((count + block - 1) / block,
            [&](std::size_t k) { work(k * block, std::min(count, (k + 1) * block)); });
  }
  void in_blocks(std::size_t count, FunctionRef<void(std::size_t, std::size_t)> work) const {
    in_blocks(count, usual_block, work);
  }

  /// Calls `work(first, end, values)` for each block, and joins in order the values that it appends.
  template <class Value>
  [[nodiscard]] std::vector<Value> collect(std::size_t count, std::size_t block, const auto& work) const {
    std::vector<std::vector<Value>> parts((count + block - 1) / block);
    in_blocks(count, block, [&](std::size_t first, std::size_t end) {
      std::vector<Value> values;
      work(first, end, values);
      parts[first / block].assign(values.begin(), values.end());
    });
    std::size_t total = 0;
    for (const auto& part : parts) total += part.size();
    std::vector<Value> values;
    values.reserve(total);
    for (auto& part : parts) {
      const std::vector<Value> spent = std::move(part);
      values.insert(values.end(), spent.begin(), spent.end());
    }
    return values;
  }

  /// The same threads, for work whose progress goes to this monitor.
  [[nodiscard]] ForEach watched_by(StageMonitor& monitor) const {
    ForEach watched = *this;
    watched.monitor_ = &monitor;
    return watched;
  }
  void report_share(std::optional<double> share) const {
    if (monitor_ != nullptr && share) monitor_->set_share(*share);
  }

  /// For the sizes of blocks and buffers. No result may depend on it.
  [[nodiscard]] std::size_t threads() const { return threads_; }
  /// For a long loop within one call of the work, or between two.
  [[nodiscard]] const Terminator& terminator() const { return terminator_; }

 private:
  static constexpr auto one_by_one = [](std::size_t /*threads*/, std::size_t count, Work work) {
    for (std::size_t k = 0; k < count; ++k) work(k);
  };

  Loop loop_;
  std::size_t threads_ = 1;
  Terminator terminator_;
  StageMonitor* monitor_ = nullptr;
};

/// An array of zeros, each page of which is first touched by one of the threads.
template <class Value>
RawVector<Value> zeros(std::size_t count, const ForEach& for_each) {
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  RawVector<Value> values(count);
  for_each.in_blocks(count, huge_page / sizeof(Value), [&](std::size_t first, std::size_t end) {
    std::fill(values.data() + first, values.data() + end, Value{});
  });
  return values;
}

}  // namespace polyad
