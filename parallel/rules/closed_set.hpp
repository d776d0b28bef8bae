// Where LinCbO copies a counter for each implication to every node, an implication here watches one attribute
// of its premise that the set lacks, as a clause does in a SAT solver. Nothing has to be undone on the way
// back.
#pragma once

#include <limits>
#include <memory_resource>
#include <span>
#include <utility>
#include <vector>

#include "rules/long_rows.hpp"

namespace polyad {

/// A long intent, which all implications that lead to it share as their conclusion.
struct SharedClosure {
  Ranks ranks;
  /// The number of the last addition to a ClosedSet that took all these attributes in.
  std::uint64_t last_addition = 0;
};

/// A set of attributes that grows and shrinks as a stack, and the implications that it is kept closed under.
class ClosedSet {
 public:
  // The outcome of an addition is an earlier attribute that comes with it, or one of these two.

  /// No earlier attribute comes with the addition.
  static constexpr Rank canonical = std::numeric_limits<Rank>::max();
  /// Neither the set nor any superset can give a rule.
  static constexpr Rank hopeless = canonical - 1;

  /// The permanent members never leave the set.
  ClosedSet(Rank rank_count, std::span<const Rank> permanent);

  [[nodiscard]] bool has(Rank rank) const { return has_[rank] != 0; }
  [[nodiscard]] std::span<const Rank> members() const { return members_; }
  /// The members that are not permanent.
  [[nodiscard]] std::span<const Rank> added() const { return members().subspan(permanent_); }

  /// Adds some attributes and all that follows, which is nothing if they make the set an intent. It gives up
  /// as soon as one is before `first`, or if everything follows.
  Rank add(std::span<const Rank> ranks, Rank first, bool make_an_intent);
  void shrink_to(std::size_t size) {
    for (; members_.size() > size; members_.pop_back()) has_[members_.back()] = 0;
  }

  /// Learns that the members imply the conclusion, or everything if it is empty. Of the members, `latest`
  /// will be the first to go.
  void learn(std::span<const Rank> conclusion, Rank latest);
  /// Learns that the members imply a closure, which must stay in place.
  void learn(SharedClosure& closure, Rank latest);

  /// The attributes and implications that were looked at since the last call.
  std::uint64_t take_steps() { return std::exchange(steps_, 0); }

 private:
  struct Implication {
    /// This stands for the size of a conclusion that is a SharedClosure.
    static constexpr std::uint32_t shared = UINT32_MAX;

    /// The premise is followed by the conclusion, or by the address of a SharedClosure.
    const Rank* premise;
    std::uint32_t premise_size;
    std::uint32_t conclusion_size;
  };

  void keep(std::span<const std::byte> conclusion, std::uint32_t conclusion_size, Rank latest);
  Rank insert(std::span<const Rank> ranks, Rank first);
  Rank apply(Implication implication, Rank first);
  Rank wake_watchers(Rank added, Rank first, bool is_intent);

  std::vector<std::uint8_t> has_;
  Ranks members_;
  std::size_t permanent_;
  std::vector<std::vector<Implication>> watchers_;
  std::pmr::monotonic_buffer_resource pool_;
  std::uint64_t additions_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace polyad
