#include "checkpoint/log_replay.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "support/mix.hpp"

namespace polyad {

std::size_t UnitHash::operator()(const Unit& unit) const {
  std::uint64_t hash = mix(mix(0, key_of(unit.slice)), unit.first_child);
  for (const std::uint32_t child : unit.path) hash = mix(hash, child);
  return hash;
}

bool Standing::counts(std::uint32_t block_plan, SliceKey slice) const {
  const auto found = inherited.find(slice);
  return block_plan == (found != inherited.end() ? found->second : plan);
}

void Ledger::enter(const Block& block) {
  Book& book = books_[block.plan];
  const auto add = [&](const Unit& unit, int amount) {
    const auto entry = book.balances.try_emplace(unit, 0).first;
    entry->second += amount;
    if (entry->second == 0) book.balances.erase(entry);
  };
  for (const Unit& unit : block.done) add(unit, -1);
  for (const Unit& unit : block.given) add(unit, +1);
  for (const Block::Section& section : block.sections) {
    book.tallies[section.slice] += section.tally;
    book.first_steps += section.slice == Block::first_step;
  }
  if (block.expected_ticks > 0) book.expected_ticks = block.expected_ticks;
}

void Ledger::read_own(const Book& book, Standing& standing) {
  standing.has_begun = book.first_steps > 0;
  standing.has_repeats = book.first_steps > 1;
  standing.expected_ticks = book.expected_ticks;
  for (const auto& [slice, tally] : book.tallies) standing.tally += tally;
  for (const auto& [unit, balance] : book.balances) {
    standing.has_repeats |= std::abs(balance) > 1;
    if (balance < 0) {
      standing.done_early.insert(unit);
    } else if (!standing.inherited.contains(key_of(unit.slice))) {
      standing.open.push_back(unit);
    }
  }
  standing.has_repeats |= standing.is_complete() && !standing.done_early.empty();
  std::ranges::sort(standing.open, {},
                    [](const Unit& unit) { return std::pair(unit.path.size(), key_of(unit.slice)); });
}

void Ledger::inherit(std::uint32_t plan, const Book& book, const Book& own, Standing& standing) {
  std::unordered_set<SliceKey> unfinished{Block::first_step};
  for (const auto& [unit, balance] : book.balances) unfinished.insert(key_of(unit.slice));
  for (const auto& [slice, tally] : book.tallies) {
    if (unfinished.contains(slice) || own.tallies.contains(slice)) continue;
    if (standing.inherited.emplace(slice, plan).second) standing.tally += tally;
  }
}

Standing Ledger::under(std::uint32_t plan) const {
  const Book blank;
  const Book& own = books_.contains(plan) ? books_.at(plan) : blank;
  Standing standing{.plan = plan};
  for (const auto& [other_plan, book] : books_) {
    if (inherits_ && other_plan != plan) inherit(other_plan, book, own, standing);
  }
  read_own(own, standing);
  for (const auto& [slice, other_plan] : standing.inherited)
    standing.done_early.insert({.slice = slice_of(slice)});
  return standing;
}

Standing Ledger::best() const {
  for (const auto& [plan, book] : books_) {
    Standing standing = under(plan);
    if (standing.is_complete() || books_.size() == 1) return standing;
  }
  return books_.empty() ? Standing() : under(books_.begin()->first);
}

}  // namespace polyad
