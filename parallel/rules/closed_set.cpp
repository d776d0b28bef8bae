#include "rules/closed_set.hpp"

#include <algorithm>
#include <cstring>

namespace polyad {

std::span<const Rank> ClosedSet::Implication::conclusion() const {
  const Rank* first = premise + premise_size;
  if (conclusion_size > few_attributes)
    std::memcpy(static_cast<void*>(&first), premise + premise_size, sizeof(first));
  return {first, conclusion_size};
}

ClosedSet::ClosedSet(Rank rank_count, std::span<const Rank> permanent)
    : has_(rank_count), permanent_(permanent.size()), watchers_(rank_count) {
  insert(permanent, 0);
}

Rank ClosedSet::add(std::span<const Rank> ranks, Rank first, bool make_an_intent) {
  std::size_t next = members_.size();
  Rank outcome = insert(ranks, first);
  for (; outcome == canonical && next < members_.size(); ++next)
    outcome = wake_watchers(members_[next], first, make_an_intent);
  return outcome;
}

void ClosedSet::learn(std::span<const Rank> conclusion, Rank latest) {
  const Rank* const address = conclusion.data();
  const std::span<const std::byte> tail = conclusion.size() > few_attributes
                                              ? std::as_bytes(std::span<const Rank* const>(&address, 1))
                                              : std::as_bytes(conclusion);
  auto* const premise = static_cast<Rank*>(pool_.allocate(added().size_bytes() + tail.size(), alignof(Rank)));
  Rank* const end = std::ranges::copy(added(), premise).out;
  std::sort(premise, end);
  if (!tail.empty()) std::memcpy(end, tail.data(), tail.size());
  watchers_[latest].push_back(
      {premise, static_cast<std::uint32_t>(added().size()), static_cast<std::uint32_t>(conclusion.size())});
  steps_ += added().size();
}

Rank ClosedSet::insert(std::span<const Rank> ranks, Rank first) {
  for (const Rank rank : ranks) {
    if (has(rank)) continue;
    if (rank < first) return rank;
    has_[rank] = 1;
    members_.push_back(rank);
  }
  steps_ += ranks.size();
  return canonical;
}

// An implication moves on to its earliest missing attribute, which is the one that will stay away longest.
Rank ClosedSet::wake_watchers(Rank added, Rank first, bool is_intent) {
  std::vector<Implication>& watchers = watchers_[added];
  steps_ += watchers.size();
  for (std::size_t k = 0; k < watchers.size();) {
    const Implication implication = watchers[k];
    const std::span<const Rank> premise(implication.premise, implication.premise_size);
    const auto missing = std::ranges::find_if_not(premise, [&](Rank rank) { return has(rank); });
    if (missing != premise.end()) {
      watchers_[*missing].push_back(implication);
      watchers[k] = watchers.back();
      watchers.pop_back();
      continue;
    }
    ++k;
    if (is_intent) continue;
    if (implication.conclusion_size == 0) return hopeless;
    if (const Rank outcome = insert(implication.conclusion(), first); outcome != canonical) return outcome;
  }
  return canonical;
}

}  // namespace polyad
