#include "order/inclusion.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "order/pooled_lists.hpp"

namespace polyad {
namespace {

// Of a set's supersets, the first is a cover, since sets come after their subsets. Striking it out with all
// of its own supersets leaves the next cover first, and so on. Supersets are found anew from their keys each
// time, so no table of them is kept, and no set waits for the covers of another.

/// Finds the covers of one set of a family at a time. Each thread needs its own.
class CoverFinder {
 public:
  /// It takes the keys of all sets, or of none, which is slower for each set. With `has_top`, one more set
  /// comes after the family's, and holds them all.
  CoverFinder(const SupersetIndex& family, std::span<const std::span<const Id>> keys, bool has_top,
              const Call& call)
      : family_(family), keys_(keys), has_top_(has_top), call_(call) {}

  /// Appends the covers above a set, in ascending order.
  void append_upper_covers(Id lower, std::vector<OrderEdge>& covers);
  /// Appends the covers below a set. It looks at every smaller set, and so is for a few sets only.
  void append_lower_covers(Id upper, std::vector<OrderEdge>& covers);

 private:
  [[nodiscard]] std::span<const Id> key_of(Id set) const { return keys_.empty() ? family_[set] : keys_[set]; }
  /// Picks the `sets` that hold all of `set`, given that all of them hold the `common` elements.
  Chunks holding(Chunks sets, Id set, std::span<const Id> common = {});
  void strike_out_above(OrderEdge cover);

  const SupersetIndex& family_;
  std::span<const std::span<const Id>> keys_;
  bool has_top_;
  const Call& call_;
  /// The supersets that may still be covers.
  SparseBits open_;
  std::size_t first_open_ = 0;
  SparseBits narrowed_;
};

void CoverFinder::append_upper_covers(Id lower, std::vector<OrderEdge>& covers) {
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
    if (covers.size() % 64 == 0) call_.check();
  }
}

// From the last set down, a subset is a cover unless it lies in one of the covers so far.
void CoverFinder::append_lower_covers(Id upper, std::vector<OrderEdge>& covers) {
  const bool is_top = upper == family_.size();
  const auto is_in_upper = [&](Id element) { return std::ranges::binary_search(family_[upper], element); };
  SparseBits found;
  for (Id set = upper; set-- > 0;) {
    if (set % 256 == 0) call_.check();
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

void CoverFinder::strike_out_above(OrderEdge cover) {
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

std::vector<std::span<const Id>> without_last(std::vector<std::span<const Id>> sets) {
  sets.pop_back();
  return sets;
}

}  // namespace

Inclusion::Inclusion(std::vector<std::span<const Id>> sets, std::size_t universe, const Call& call)
    : has_top_(!sets.empty() && sets.back().size() == universe),
      family_(has_top_ ? without_last(std::move(sets)) : std::move(sets), SupersetIndex::Lookups::with_keys,
              call) {}

std::vector<OrderEdge> Inclusion::covers(const ForEach& for_each) const {
  // The blocks are small, since one set can take far longer than another.
  constexpr std::size_t block = 128;
  const PooledLists keys(family_.size(), for_each, [&](std::size_t first, std::size_t end, const auto& add) {
    SparseBits supersets;
    for (auto set = static_cast<Id>(first); set < end; ++set) add(family_.find_key(set, supersets));
  });
  return for_each.collect<OrderEdge>(family_.size(), block,
                                     [&](std::size_t first, std::size_t end, std::vector<OrderEdge>& covers) {
                                       CoverFinder finder(family_, keys.lists(), has_top_, for_each.call());
                                       for (auto set = static_cast<Id>(first); set < end; ++set) {
                                         for_each.call().check();
                                         finder.append_upper_covers(set, covers);
                                       }
                                     });
}

std::vector<OrderEdge> Inclusion::covers_near(const Ids& centres, std::size_t depth, std::size_t most_sets,
                                              const ForEach& for_each) const {
  const auto covers_of = [&](const Ids& sets, auto append) {
    return for_each.collect<OrderEdge>(
        sets.size(), 1, [&](std::size_t k, std::size_t, std::vector<OrderEdge>& found) {
          (CoverFinder(family_, {}, has_top_, for_each.call()).*append)(sets[k], found);
        });
  };
  std::set<Id> near(centres.begin(), centres.end());
  const auto step = [&](const Ids& sets, auto append, auto end) {
    std::set<Id> next;
    for (const OrderEdge& cover : covers_of(sets, append)) next.insert(cover.*end);
    near.insert(next.begin(), next.end());
    return Ids(next.begin(), next.end());
  };
  Ids above = centres;
  Ids below = centres;
  for (std::size_t sets = 0; depth > 0 && !(above.empty() && below.empty()); --depth) {
    sets += std::max(above.size(), below.size());
    if (sets > most_sets) return covers(for_each);
    above = step(above, &CoverFinder::append_upper_covers, &OrderEdge::upper);
    below = step(below, &CoverFinder::append_lower_covers, &OrderEdge::lower);
  }
  return covers_of(Ids(near.begin(), near.end()), &CoverFinder::append_upper_covers);
}

}  // namespace polyad
