#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "support/call.hpp"
#include "support/function_ref.hpp"
#include "support/memory.hpp"

namespace polyad {

/// How code that knows nothing of threads offers work to those of a call.
class ForEach {
 public:
  using Work = FunctionRef<void(std::size_t)>;
  /// Calls the work once for each number below the count.
  using Loop = FunctionRef<void(std::size_t count, Work)>;

  static constexpr std::size_t usual_block = 2048;

  /// It works on one thread, and nothing ends it.
  ForEach() = default;
  explicit ForEach(Call call) : call_(std::move(call)), threads_(call_.threads()) {}
  /// The simulation of many cores has a loop of its own, which stands for so many threads.
  ForEach(Loop loop, std::size_t threads) : threads_(threads), loop_(loop) {}

  /// Calls the work once for each number below the count, in any order, and checks the call before each. Of
  /// several exceptions it throws that of the lowest number, as one thread would.
  void operator()(std::size_t count, Work work) const;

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

  /// Gives loops of the same call that stay on the caller's thread.
  [[nodiscard]] ForEach one_by_one() const {
    ForEach single(call_);
    single.threads_ = 1;
    return single;
  }

  /// It may decide the sizes of blocks and buffers, but no result.
  [[nodiscard]] std::size_t threads() const { return threads_; }
  [[nodiscard]] const Call& call() const { return call_; }

 private:
  void in_parallel(std::size_t count, Work work) const;

  Call call_;
  std::size_t threads_ = 1;
  std::optional<Loop> loop_;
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
