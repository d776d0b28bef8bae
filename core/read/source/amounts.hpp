// Tuples that come with a number, such as a weight or a count.
#pragma once

#include <deque>
#include <optional>
#include <span>

#include "read/source/context_builder.hpp"

namespace polyad {

/// The amount of each tuple of a builder or of a block. Amounts of 1 at the end take no memory.
class Amounts {
 public:
  /// The tuples must be set in ascending order.
  void set(std::size_t tuple, double amount) {
    if (amount == 1) return;
    amounts_.resize(tuple, 1);
    amounts_.push_back(amount);
    has_negative_ |= amount < 0;
  }
  /// Adds the amounts of the next block, which has so many tuples.
  void append(const Amounts& block, std::size_t tuples);

  double operator[](std::size_t tuple) const { return tuple < amounts_.size() ? amounts_[tuple] : 1; }
  [[nodiscard]] bool has_negative() const { return has_negative_; }

 private:
  std::deque<double> amounts_;
  std::size_t appended_ = 0;
  bool has_negative_ = false;
};

/// Keeps one of each tuple for which the test holds. The test gets the places of all its repeats, in order.
void keep_tuples_if(const Source& source, ContextBuilder& builder,
                    FunctionRef<bool(std::span<const Id>)> test);

/// Keeps the tuples whose amounts add up to more than `above`, or without that to anything but 0.
void add_up(const Source& source, ContextBuilder& builder, const Amounts& amounts,
            std::optional<double> above);

}  // namespace polyad
