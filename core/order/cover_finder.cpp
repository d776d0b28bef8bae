// Of a set's supersets, the first is a cover, since sets come after their subsets. Striking it out with all
// of its own supersets leaves the next cover first, and so on. Supersets are found anew from their keys each
// time, so no table of them is kept, and no set waits for the covers of another.
#include "order/cover_finder.hpp"

#include <algorithm>

namespace polyad::inline order {

void CoverFinder::append_upper_covers(Id lower, std::vector<Cover>& covers) {
  if (lower == family_.size()) return;
  family_.find_supersets(lower, key_of(lower), open_);
  if (open_.empty() && has_top_) covers.push_back({lower, family_.size()});
  for (first_open_ = 0; first_open_ < open_.size();) {
    Chunk& chunk = open_[first_open_];
    if (chunk.bits == 0) {
      ++first_open_;
      continue;
    }
    covers.push_back({lower, chunk.first()});
    chunk.bits = without_lowest(chunk.bits);
    strike_out_above(covers.back());
  }
}

// From the last set down, a subset is a cover unless it lies in one of the covers so far.
void CoverFinder::append_lower_covers(Id upper, std::vector<Cover>& covers) {
  const bool is_top = upper == family_.size();
  const auto is_in_upper = [&](Id element) { return std::ranges::binary_search(family_[upper], element); };
  SparseBits found;
  for (Id set = upper; set-- > 0;) {
    if (!is_top && !std::ranges::all_of(family_[set], is_in_upper)) continue;
    if (!holding(found, set).empty()) continue;
    covers.push_back({set, upper});
    if (found.empty() || found.front().index != set / word_bits)
      found.insert(found.begin(), {set / word_bits, 0});
    found.front().bits |= bit(set);
  }
}

Chunks CoverFinder::holding(Chunks sets, Id set, std::span<const Id> common) {
  for (const Id element : key_of(set)) {
    if (sets.empty()) break;
    if (std::ranges::binary_search(common, element)) continue;
    family_.narrow(sets, element, narrowed_);
    sets = narrowed_;
  }
  return sets;
}

void CoverFinder::strike_out_above(Cover cover) {
  const Id first = family_.level_end(cover.upper);
  if (first == family_.size()) return;
  std::size_t at = first_open_ + chunks_before(Chunks(open_).subspan(first_open_), first / word_bits);
  const Chunks sets = holding(Chunks(open_).subspan(at), cover.upper, family_[cover.lower]);
  for (const Chunk chunk : sets) {
    at += chunks_before(Chunks(open_).subspan(at), chunk.index);
    open_[at++].bits &= ~chunk.bits_from(first);
  }
  // A sweep for empty chunks may cost a few times as much as the striking did.
  if (8 * sets.size() < open_.size()) return;
  std::erase_if(open_, [](Chunk chunk) { return chunk.bits == 0; });
  first_open_ = 0;
}

}  // namespace polyad::inline order
