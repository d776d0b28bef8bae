#include "cover/chosen_sets.hpp"

namespace polyad {

ChosenSets::ChosenSets(const Weights& weights, bool costs_weights, SetSource& source)
    : weights_(weights), source_(source), rows_(weights.size()), worth_(weights.size()) {
  for (Row row = 0; row < weights.size(); ++row) {
    if (weights[row] == 0) continue;
    rows_[row].cost = costs_weights ? weights[row] : 1;
    uncovered_.insert(row);
    uncovered_weight_ += weights[row];
    set_worth(row, rows_[row].cost);
  }
}

ChosenSets::Slot ChosenSets::add(ChosenSet set) {
  if (free_.empty()) {
    free_.push_back(static_cast<Slot>(slots_.size()));
    slots_.emplace_back();
  }
  const Slot slot = free_.back();
  free_.pop_back();
  used_.insert(slot);
  added_since_.insert(slot);
  if (set.rows.empty()) source_.restore_rows(set);
  steps_ += 1 + set.rows.size();
  Entry& entry = slots_[slot] = {std::move(set), 0, steps_};
  for (const Row row : entry.set.rows) {
    RowState& state = rows_[row];
    if (state.sets == 0) {
      entry.loss += state.cost;
      uncovered_weight_ -= weights_[row];
      if (worth_[row] > 0) uncovered_.erase(row);
      set_worth(row, 0);
    } else if (state.sets == 1) {
      slots_[state.slots].loss -= state.cost;
      if (slots_[state.slots].loss == 0) maybe_needless_.push_back(state.slots);
    }
    ++state.sets;
    state.slots ^= slot;
  }
  if (!entry.set.box.empty()) free_memory_of(entry.set.rows);
  return slot;
}

void ChosenSets::remove(Slot slot, Rows* its_rows) {
  Entry entry = std::exchange(slots_[slot], {});
  used_.erase(slot);
  free_.push_back(slot);
  if (entry.set.rows.empty()) source_.restore_rows(entry.set);
  steps_ += entry.set.rows.size();
  for (const Row row : entry.set.rows) {
    RowState& state = rows_[row];
    --state.sets;
    state.slots ^= slot;
    if (state.sets == 1) slots_[state.slots].loss += state.cost;
    if (state.sets > 0) continue;
    uncovered_.insert(row);
    uncovered_weight_ += weights_[row];
    set_worth(row, state.cost);
  }
  if (its_rows != nullptr) its_rows->insert(its_rows->end(), entry.set.rows.begin(), entry.set.rows.end());
  if (!entry.set.box.empty()) free_memory_of(entry.set.rows);
  source_.note_removal(entry.set.number);
  entry.added_at > committed_at_ ? added_since_.erase(slot) : removed_since_.push_back(std::move(entry.set));
}

void ChosenSets::remove_needless() {
  for (const Slot slot : std::exchange(maybe_needless_, {})) {
    if (slots_[slot].loss == 0 && slots_[slot].added_at > 0) remove(slot);
  }
}

void ChosenSets::raise_cost(Row row) { set_worth(row, ++rows_[row].cost); }

void ChosenSets::give_up(Row row) {
  uncovered_.erase(row);
  set_worth(row, 0);
}

void ChosenSets::set_worth(Row row, std::int64_t worth) {
  steps_ += source_.note_worth(row, worth - std::exchange(worth_[row], worth));
}

void ChosenSets::commit() {
  committed_at_ = steps_;
  while (added_since_.size() > 0) added_since_.erase(added_since_.members().back());
  removed_since_.clear();
}

void ChosenSets::roll_back() {
  for (ChosenSet& set : std::exchange(removed_since_, {})) {
    const Slot slot = add(std::move(set));
    slots_[slot].added_at = committed_at_;
    added_since_.erase(slot);
  }
  while (added_since_.size() > 0) remove(added_since_.members().back());
}

std::vector<ChosenSet> ChosenSets::committed() const {
  std::vector<ChosenSet> sets = removed_since_;
  for (const Slot slot : slots()) {
    if (slots_[slot].added_at <= committed_at_) sets.push_back(slots_[slot].set);
  }
  return sets;
}

}  // namespace polyad
