#pragma once

#include <span>
#include <vector>

#include <polyad/context.hpp>

#include "support/for_each.hpp"

namespace polyad {

/// Many lists of ids in a few arrays. Millions of separate vectors would take seconds to free, which a call
/// that is out of time cannot afford.
class PooledLists {
 public:
  /// `append(first, end, add)` calls `add` with each of the lists from `first` up to `end`, on any thread.
  PooledLists(std::size_t count, const ForEach& for_each, const auto& append)
      : pools_((count + lists_in_a_pool - 1) / lists_in_a_pool) {
    for_each.call().check_room_for(count * sizeof(std::span<const Id>));
    lists_.resize(count);
    for_each.in_blocks(count, lists_in_a_pool, [&](std::size_t first, std::size_t end) {
      Ids& pool = pools_[first / lists_in_a_pool];
      std::vector<std::size_t> starts{0};
      append(first, end, [&](std::span<const Id> list) {
        for_each.call().check();
        pool.insert(pool.end(), list.begin(), list.end());
        starts.push_back(pool.size());
      });
      pool.shrink_to_fit();
      for (std::size_t k = 0; k < end - first; ++k)
        lists_[first + k] = std::span(pool).subspan(starts[k], starts[k + 1] - starts[k]);
    });
  }
  PooledLists(const PooledLists&) = delete;
  PooledLists& operator=(const PooledLists&) = delete;

  [[nodiscard]] const std::vector<std::span<const Id>>& lists() const { return lists_; }

 private:
  static constexpr std::size_t lists_in_a_pool = 128;

  std::vector<Ids> pools_;
  std::vector<std::span<const Id>> lists_;
};

}  // namespace polyad
