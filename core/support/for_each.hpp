#pragma once

#include <algorithm>

#include "support/function_ref.hpp"
#include "support/terminator.hpp"

namespace polyad::inline support {

/// How code that knows nothing of threads offers them work, and learns that it is to stop.
class ForEach {
 public:
  using Work = FunctionRef<void(std::size_t)>;
  /// Calls the work once for each number below the count, in any order or all at once.
  using Loop = FunctionRef<void(std::size_t count, Work)>;

  /// One by one, and to the end.
  ForEach() : loop_(one_by_one) {}
  ForEach(Loop loop, const Terminator& terminator) : loop_(loop), terminator_(terminator) {}

  /// Throws Stopped between two calls of the work.
  void operator()(std::size_t count, Work work) const {
    loop_(count, [&](std::size_t k) {
      terminator_.check();
      work(k);
    });
  }

  /// Cuts the numbers below `count` into blocks, and calls `work(first, end)` for each.
  void in_blocks(std::size_t count, FunctionRef<void(std::size_t, std::size_t)> work) const {
    constexpr std::size_t block = 2048;
    (*this)((count + block - 1) / block,
            [&](std::size_t k) { work(k * block, std::min(count, (k + 1) * block)); });
  }

  /// For a long loop within one call of the work, or between two.
  [[nodiscard]] const Terminator& terminator() const { return terminator_; }

 private:
  static constexpr auto one_by_one = [](std::size_t count, Work work) {
    for (std::size_t k = 0; k < count; ++k) work(k);
  };

  Loop loop_;
  Terminator terminator_;
};

}  // namespace polyad::inline support
