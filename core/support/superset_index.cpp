#include "support/superset_index.hpp"

#include <algorithm>
#include <utility>

namespace polyad {

SupersetIndex::SupersetIndex(std::vector<std::span<const Id>> sets, Lookups lookups, const Call& call)
    : sets_(std::move(sets)), level_ends_(size()) {
  for (Id set = size(); set-- > 0;) {
    const bool level_goes_on = set + 1 < size() && sets_[set + 1].size() == sets_[set].size();
    level_ends_[set] = level_goes_on ? level_ends_[set + 1] : set + 1;
  }
  number_elements(call);
  count_holders(call);
  list_holders(call);
  if (lookups == Lookups::without_keys) make_tall_table(call);
}

void SupersetIndex::number_elements(const Call& call) {
  std::size_t universe = 0;
  std::size_t total = 0;
  for (const auto set : sets_) {
    if (!set.empty()) universe = std::max(universe, std::size_t{set.back()} + 1);
    total += set.size();
  }
  if (universe <= total) {
    call.check_room_for(universe * sizeof(Entry));
    entries_.resize(universe);
    return;
  }
  used_.resize(words_for(universe));
  for (const auto set : sets_) {
    for (const Id element : set) used_[element / word_bits] |= bit(element);
  }
  Id used = 0;
  for (const Word word : used_) used_before_.push_back(std::exchange(used, used + count(word)));
  call.check_room_for(used * sizeof(Entry));
  entries_.resize(used);
}

std::size_t SupersetIndex::rank_of(Id element) const {
  if (used_.empty()) return element;
  return used_before_[element / word_bits] + count(used_[element / word_bits] & (bit(element) - 1));
}

void SupersetIndex::count_holders(const Call& call) {
  Ids chunk_ends(entries_.size());
  std::size_t steps = 0;
  for (Id set = 0; set < size(); ++set) {
    const Id chunk_end = (set / word_bits) + 1;
    for (const Id element : sets_[set]) {
      call.poll(++steps);
      const std::size_t rank = rank_of(element);
      entries_[rank].chunks += std::exchange(chunk_ends[rank], chunk_end) != chunk_end;
      ++entries_[rank].holders;
    }
  }
}

void SupersetIndex::list_holders(const Call& call) {
  constexpr std::size_t most_words_per_chunk = 8;
  std::size_t chunks = 0;
  std::size_t words = 0;
  for (Entry& entry : entries_) {
    if (words_for(size()) <= most_words_per_chunk * entry.chunks)
      entry.first_word = std::exchange(words, words + words_for(size()));
    entry.first_chunk = std::exchange(chunks, chunks + entry.chunks);
    entry.chunks = 0;
  }
  call.check_room_for((chunks * sizeof(Chunk)) + (words * sizeof(Word)));
  chunks_.resize(chunks);
  words_.resize(words);

  std::size_t steps = 0;
  for (Id set = 0; set < size(); ++set) {
    const Id index = set / word_bits;
    for (const Id element : sets_[set]) {
      call.poll(++steps);
      Entry& entry = entries_[rank_of(element)];
      Chunk* const own = &chunks_[entry.first_chunk];
      if (entry.chunks == 0 || own[entry.chunks - 1].index != index) own[entry.chunks++] = {index, 0};
      own[entry.chunks - 1].bits |= bit(set);
      if (entry.first_word != no_bitset) words_[entry.first_word + index] |= bit(set);
    }
  }
}

void SupersetIndex::make_tall_table(const Call& call) {
  std::size_t members = 0;
  for (const Entry& entry : entries_) members += entry.holders;
  if (!TallTable::pays(size(), entries_.size(), members)) return;
  tall_.emplace(
      size(), entries_.size(),
      [&](std::size_t rank, auto visit) { for_each_member(chunks_of(entries_[rank]), visit); }, call);
}

/// Finds the sets past this one's level that hold the first of the elements, or all of them if there is none.
void SupersetIndex::start_above(Id set, std::span<const Id> elements, SparseBits& into) const {
  const Id first = level_end(set);
  if (elements.empty()) {
    into.clear();
    for (Id later = first; later < size(); ++later) append_bit(into, later);
    return;
  }
  const Chunks all = holders(elements.front());
  into.assign(std::ranges::lower_bound(all, first / word_bits, {}, &Chunk::index), all.end());
  if (into.empty()) return;
  into.front().bits = into.front().bits_from(first);
  if (into.front().bits == 0) into.erase(into.begin());
}

void SupersetIndex::find_supersets(Id set, SparseBits& supersets) const {
  if (!tall_ || sets_[set].empty()) {
    find_key(set, supersets);
    return;
  }
  std::vector<std::size_t> ranks(sets_[set].size());
  std::ranges::transform(sets_[set], ranks.begin(), [&](Id element) { return rank_of(element); });
  Ids found;
  std::uint64_t reads = 0;
  tall_->find(ranks, found, reads);
  supersets.clear();
  for (const Id superset : found) {
    if (superset >= level_end(set)) append_bit(supersets, superset);
  }
}

Ids SupersetIndex::find_key(Id set, SparseBits& supersets) const {
  // The rarest elements leave so few sets that the order of the others hardly matters.
  constexpr std::ptrdiff_t rarest = 16;
  if (level_end(set) == size()) {
    supersets.clear();
    return {};
  }
  Ids elements(sets_[set].begin(), sets_[set].end());
  std::ranges::partial_sort(elements, elements.begin() + std::min(rarest, std::ssize(elements)), {},
                            [&](Id element) { return entry_of(element).holders; });
  start_above(set, elements, supersets);
  Ids key;
  for (const Id element : elements) {
    if (key.empty() || narrow(supersets, element, supersets)) key.push_back(element);
    if (supersets.empty()) break;
  }
  return key;
}

void SupersetIndex::find_supersets(Id set, std::span<const Id> key, SparseBits& supersets) const {
  start_above(set, key, supersets);
  for (std::size_t k = 1; k < key.size(); ++k) narrow(supersets, key[k], supersets);
}

bool SupersetIndex::narrow(Chunks sets, Id element, SparseBits& into) const {
  const Entry& entry = entry_of(element);
  const std::size_t before = sets.size();
  into.resize(before);
  Chunk* const out = into.data();
  std::size_t kept = 0;
  Word lost = 0;
  const auto keep = [&](Chunk chunk, Word holding) {
    out[kept] = {chunk.index, chunk.bits & holding};
    kept += (chunk.bits & holding) != 0;
    lost |= chunk.bits & ~holding;
  };

  if (entry.first_word != no_bitset) {
    const Word* const words = &words_[entry.first_word];
    for (const Chunk chunk : sets) keep(chunk, words[chunk.index]);
  } else {
    for (Chunks holding = chunks_of(entry); !sets.empty();) {
      holding = holding.subspan(chunks_before(holding, sets.front().index));
      if (holding.empty()) break;
      sets = sets.subspan(chunks_before(sets, holding.front().index));
      if (sets.empty() || sets.front().index != holding.front().index) continue;
      keep(sets.front(), holding.front().bits);
      sets = sets.subspan(1);
    }
  }
  into.resize(kept);
  return lost != 0 || kept < before;
}

}  // namespace polyad
