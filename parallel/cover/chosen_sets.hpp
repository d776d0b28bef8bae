#pragma once

#include "cover/set_source.hpp"

namespace polyad {

/// The state of a local search: some sets, what each alone covers, and the rows that none does. Each change
/// takes time in step with the set, and the state of the last commit stays at hand.
class ChosenSets {
 public:
  /// The number under which a chosen set is held.
  using Slot = std::uint32_t;

  /// The first cost of a row is its weight if `costs_weights` is set, and else 1.
  ChosenSets(const Weights& weights, bool costs_weights, SetSource& source);

  [[nodiscard]] Score score() const { return {used_.size(), uncovered_weight_}; }
  [[nodiscard]] std::span<const Row> uncovered() const { return uncovered_.members(); }
  [[nodiscard]] std::span<const Slot> slots() const { return used_.members(); }
  /// For each row, its cost if it is uncovered, and else 0.
  [[nodiscard]] std::span<const std::int64_t> worth() const { return worth_; }
  /// A measure of the work that all changes so far have taken.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }

  /// The cost of the rows that only this set covers, and the time at which it was added. The set with the
  /// least such pair is the best one to drop.
  [[nodiscard]] std::pair<std::int64_t, std::uint64_t> loss(Slot slot) const {
    return {slots_[slot].loss, slots_[slot].added_at};
  }

  Slot add(ChosenSet set);
  /// Appends the rows of the set to `its_rows`, if that is given.
  void remove(Slot slot, Rows* its_rows = nullptr);
  /// Removes the sets that cover nothing alone.
  void remove_needless();
  /// Makes an uncovered row cost one more.
  void raise_cost(Row row);
  /// Stops offering an uncovered row, because no set can cover it. Its weight still counts as uncovered.
  void give_up(Row row);

  /// Remembers the sets that are chosen now.
  void commit();
  /// Goes back to the sets of the last commit.
  void roll_back();
  [[nodiscard]] std::vector<ChosenSet> committed() const;

 private:
  /// A set of small numbers, in no order.
  class Bag {
   public:
    [[nodiscard]] std::span<const Id> members() const { return members_; }
    [[nodiscard]] std::size_t size() const { return members_.size(); }
    void insert(Id member) {
      if (places_.size() <= member) places_.resize(member + 1);
      places_[member] = static_cast<Id>(members_.size());
      members_.push_back(member);
    }
    void erase(Id member) {
      places_[members_[places_[member]] = members_.back()] = places_[member];
      members_.pop_back();
    }

   private:
    Ids members_;
    Ids places_;
  };

  struct Entry {
    ChosenSet set;
    std::int64_t loss = 0;
    /// The count of steps when the set was added, which is 0 only for a free slot.
    std::uint64_t added_at = 0;
  };
  struct RowState {
    std::int64_t cost = 0;
    /// The number of chosen sets that hold the row.
    std::uint32_t sets = 0;
    /// The exclusive or of the slots of those sets. If there is only one, this is its slot.
    Slot slots = 0;
  };

  void set_worth(Row row, std::int64_t worth);

  const Weights& weights_;
  SetSource& source_;
  std::vector<RowState> rows_;
  std::vector<std::int64_t> worth_;
  Bag uncovered_;
  std::uint64_t uncovered_weight_ = 0;

  std::vector<Entry> slots_;
  Bag used_;
  std::vector<Slot> free_;
  std::vector<Slot> maybe_needless_;
  std::uint64_t steps_ = 0;

  std::uint64_t committed_at_ = 0;
  Bag added_since_;
  std::vector<ChosenSet> removed_since_;
};

}  // namespace polyad
