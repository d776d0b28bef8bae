#include "rules/closed_set.hpp"

#include <algorithm>
#include <array>
#include <cstring>

namespace polyad {

ClosedSet::ClosedSet(Rank rank_count, std::span<const Rank> permanent)
    : has_(rank_count), permanent_(permanent.size()), watchers_(rank_count) {
  insert(permanent, 0);
}

Rank ClosedSet::add(std::span<const Rank> ranks, Rank first, bool make_an_intent) {
  ++additions_;
  std::size_t next = members_.size();
  Rank outcome = insert(ranks, first);
  for (; outcome == canonical && next < members_.size(); ++next)
    outcome = wake_watchers(members_[next], first, make_an_intent);
  return outcome;
}

void ClosedSet::learn(std::span<const Rank> conclusion, Rank latest) {
  keep(std::as_bytes(conclusion), static_cast<std::uint32_t>(conclusion.size()), latest);
}

void ClosedSet::learn(SharedClosure& closure, Rank latest) {
  keep(std::as_bytes(std::span<SharedClosure* const>(std::array{&closure})), Implication::shared, latest);
}

void ClosedSet::keep(std::span<const std::byte> conclusion, std::uint32_t conclusion_size, Rank latest) {
  auto* const premise =
      static_cast<Rank*>(pool_.allocate(added().size_bytes() + conclusion.size(), alignof(Rank)));
  Rank* const end = std::ranges::copy(added(), premise).out;
  std::sort(premise, end);
  if (!conclusion.empty()) std::memcpy(end, conclusion.data(), conclusion.size());
  watchers_[latest].push_back({premise, static_cast<std::uint32_t>(added().size()), conclusion_size});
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

Rank ClosedSet::apply(Implication implication, Rank first) {
  if (implication.conclusion_size == 0) return hopeless;
  const Rank* const conclusion = implication.premise + implication.premise_size;
  if (implication.conclusion_size != Implication::shared)
    return insert({conclusion, implication.conclusion_size}, first);
  // Each of many copies of an attribute implies the same closure, which is read only for the first.
  SharedClosure* closure = nullptr;
  std::memcpy(static_cast<void*>(&closure), conclusion, sizeof(void*));
  return std::exchange(closure->last_addition, additions_) == additions_ ? canonical
                                                                         : insert(closure->ranks, first);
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
    if (const Rank outcome = apply(implication, first); outcome != canonical) return outcome;
  }
  return canonical;
}

}  // namespace polyad
