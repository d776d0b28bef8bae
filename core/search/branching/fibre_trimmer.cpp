#include "search/branching/fibre_trimmer.hpp"

#include <algorithm>
#include <utility>

namespace polyad {
namespace {

using Entry = FibreView::Entry;

/// The entry of a sorted fibre that has this member, if any has. No branch depends on the members.
const Entry& nearest(std::span<const Entry> entries, Local member) {
  const Entry* first = entries.data();
  for (std::size_t size = entries.size(); size > 1; size -= size / 2)
    first += (size / 2) * std::size_t{first[size / 2].member <= member};
  return *first;
}

bool longer(const FibreView* a, const FibreView* b) {
  return a->entries.size() != b->entries.size() ? a->entries.size() > b->entries.size() : a < b;
}

}  // namespace

void FibreTrimmer::trim(std::span<FibreView> fibres, std::span<const std::uint32_t> ranks, Local pivot) {
  high_degree_.clear();
  std::size_t tuples = 0;
  std::size_t in_long_fibres = 0;
  for (FibreView& fibre : fibres) {
    if (!fibre.open) continue;
    tuples += fibre.entries.size();
    if (fibre.entries.size() < high_degree_length_) continue;
    high_degree_.push_back(&fibre);
    in_long_fibres += fibre.entries.size();
  }
  const auto pays = [&] { return 3 * in_long_fibres > 2 * tuples; };
  if (!pays()) return;

  const std::optional<Local> witness = find_witness(ranks, pivot);
  in_long_fibres = 0;
  for (const FibreView* const long_fibre : high_degree_) in_long_fibres += long_fibre->entries.size();
  if (!witness || !pays()) return;

  is_needed_.resize(std::max(is_needed_.size(), ranks.size()));
  needed_.resize(tuples - in_long_fibres + 2);
  Local* end = needed_.data();
  const auto need = [&](Local member) {
    *end = member;
    end += 1 - std::exchange(is_needed_[member], 1);
  };
  need(*witness);
  need(pivot);
  for (const FibreView& fibre : fibres) {
    if (!fibre.open || (fibre.entries.size() >= high_degree_length_ && !longer(high_degree_.back(), &fibre)))
      continue;
    for (const Entry entry : fibre.entries) need(entry.member);
  }
  needed_.resize(static_cast<std::size_t>(end - needed_.data()));

  kept_.resize(in_long_fibres + 1);
  Entry* next = kept_.data();
  for (FibreView* const long_fibre : high_degree_) {
    Entry* const start = std::exchange(next, keep_needed(long_fibre->entries, next));
    long_fibre->entries = {start, next};
  }
  for (const Local member : needed_) is_needed_[member] = 0;
}

std::optional<Local> FibreTrimmer::find_witness(std::span<const std::uint32_t> ranks, Local pivot) {
  std::ranges::sort(high_degree_, longer);
  std::optional<Local> witness;
  for (auto long_fibre = high_degree_.begin(); long_fibre != high_degree_.end(); ++long_fibre) {
    if (witness && nearest((*long_fibre)->entries, *witness).member == *witness) continue;
    const auto on_longer_fibres = [&](Entry entry) {
      return ranks[entry.member] < ranks[pivot] &&
             std::all_of(
                 std::reverse_iterator(long_fibre), high_degree_.rend(),
                 [&](const FibreView* other) {
                   return nearest(other->entries, entry.member).member == entry.member;
                 });
    };
    const auto found = std::ranges::find_if((*long_fibre)->entries, on_longer_fibres);
    if (found == (*long_fibre)->entries.end()) {
      high_degree_.erase(long_fibre, high_degree_.end());
      break;
    }
    witness = found->member;
  }
  return witness;
}

Entry* FibreTrimmer::keep_needed(std::span<const Entry> long_fibre, Entry* out) const {
  constexpr std::size_t entries_for_a_look_up = 16;
  if (long_fibre.size() < entries_for_a_look_up * needed_.size()) {
    for (const Entry entry : long_fibre) {
      *out = entry;
      out += is_needed_[entry.member];
    }
    return out;
  }
  for (const Local member : needed_) {
    *out = nearest(long_fibre, member);
    out += out->member == member ? 1 : 0;
  }
  return out;
}

}  // namespace polyad
