#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace polyad {

/// Values grouped by a small key, in one array. Assigning again reuses the memory.
template <class Value>
class Groups {
 public:
  /// Puts `value_of(k)` in group `keys[k]`, for each k in ascending order.
  template <class ValueOf>
  void assign(std::size_t groups, std::span<const std::uint32_t> keys, const ValueOf& value_of) {
    // Each start is counted one place too far, and moves into place as its group fills.
    starts_.assign(groups + 2, 0);
    for (const std::uint32_t key : keys) ++starts_[key + 2];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    values_.resize(keys.size());
    for (std::uint32_t k = 0; k < keys.size(); ++k) values_[starts_[keys[k] + 1]++] = value_of(k);
  }

  [[nodiscard]] std::span<const Value> operator[](std::size_t group) const {
    return {values_.data() + starts_[group], values_.data() + starts_[group + 1]};
  }
  [[nodiscard]] std::span<Value> to_change(std::size_t group) {
    return {values_.data() + starts_[group], values_.data() + starts_[group + 1]};
  }

 private:
  std::vector<std::uint32_t> starts_;
  std::vector<Value> values_;
};

}  // namespace polyad
