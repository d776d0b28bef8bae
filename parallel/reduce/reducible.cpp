// A set is reducible if its strict supersets have no cell in common beyond it.
#include "reduce/reducible.hpp"

#include <algorithm>

#include "support/superset_index.hpp"

namespace polyad {
namespace {

std::optional<Id> first_without(const SupersetIndex& family, Chunks sets, Id cell) {
  const Chunks holders = family.holders(cell);
  for (const auto [index, bits] : sets) {
    if (const Word lacking = bits & ~word_at(holders, index)) return Chunk{index, lacking}.first();
  }
  return std::nullopt;
}

/// Gives a few of a set's supersets that intersect to it, if all of them do. It takes the smallest, and for
/// each cell that the smallest has to spare, a superset that lacks the cell.
std::optional<Ids> as_intersection(const SupersetIndex& family, Id set, Chunks supersets) {
  if (supersets.empty()) return std::nullopt;
  Ids parts{supersets.front().first()};
  auto own = family[set].begin();
  for (const Id cell : family[parts.front()]) {
    if (own != family[set].end() && *own == cell) {
      ++own;
      continue;
    }
    const auto lacks_cell = [&](Id part) { return !std::ranges::binary_search(family[part], cell); };
    if (std::any_of(parts.begin() + 1, parts.end(), lacks_cell)) continue;
    const auto part = first_without(family, supersets, cell);
    if (!part) return std::nullopt;
    parts.push_back(*part);
  }
  return parts;
}

}  // namespace

std::vector<std::optional<Ids>> find_reducible(std::vector<std::span<const Id>> sets, std::uint64_t cells,
                                               const ForEach& for_each) {
  const SupersetIndex family(std::move(sets), SupersetIndex::Lookups::without_keys, for_each.call());
  for_each.call().check_room_for(family.size() * sizeof(std::optional<Ids>));
  std::vector<std::optional<Ids>> parts(family.size());
  const auto for_each_set = [&](const auto& work) {
    for_each.in_blocks(parts.size(), 32, [&](std::size_t first, std::size_t end) {
      SparseBits supersets;
      for (std::size_t set = first; set < end; ++set) work(static_cast<Id>(set), supersets);
    });
  };
  for_each_set([&](Id set, SparseBits& supersets) {
    family.find_supersets(set, supersets);
    parts[set] = family[set].size() == cells ? Ids{} : as_intersection(family, set, supersets);
  });

  // The parts that were found first may be dropped themselves.
  std::vector<Word> kept(words_for(parts.size()));
  for (std::size_t set = 0; set < parts.size(); ++set) kept[set / word_bits] |= parts[set] ? 0 : bit(set);
  const auto is_kept = [&](Id set) { return (kept[set / word_bits] & bit(set)) != 0; };
  for_each_set([&](Id set, SparseBits& supersets) {
    if (!parts[set] || std::ranges::all_of(*parts[set], is_kept)) return;
    family.find_supersets(set, supersets);
    for (Chunk& chunk : supersets) chunk.bits &= kept[chunk.index];
    std::erase_if(supersets, [](Chunk chunk) { return chunk.bits == 0; });
    parts[set] = as_intersection(family, set, supersets);
  });
  return parts;
}

}  // namespace polyad
