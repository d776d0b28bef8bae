#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <set>

namespace polyad {

/// Counts values, and keeps the least few, so that what it keeps does not depend on their order.
template <class Value, class Less = std::less<>>
class Least {
 public:
  explicit Least(std::size_t most) : most_(most) {}

  void add(const Value& value) {
    ++count_;
    if (is_full() && (most_ == 0 || !Less{}(value, *kept_.rbegin()))) return;
    kept_.insert(value);
    if (kept_.size() > most_) kept_.erase(std::prev(kept_.end()));
  }

  [[nodiscard]] bool is_full() const { return kept_.size() == most_; }
  [[nodiscard]] std::uint64_t count() const { return count_; }
  [[nodiscard]] const std::multiset<Value, Less>& kept() const { return kept_; }

 private:
  std::size_t most_;
  std::uint64_t count_ = 0;
  std::multiset<Value, Less> kept_;
};

}  // namespace polyad
