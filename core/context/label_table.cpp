#include "context/label_table.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "support/sample_sort.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad::inline context {

LabelTable::Key LabelTable::key_of(std::string_view label) {
  const std::size_t size = label.size();
  if (size > sizeof(Key)) return {hash_bytes(label)};
  // Pieces that may overlap cover the label with no loop. With its length, they tell it from any other.
  const auto piece = [&]<class Piece>(std::size_t at, Piece value) {
    std::memcpy(&value, &label[at], sizeof value);
    return std::uint64_t{value};
  };
  const auto both_ends = [&](auto value) { return Key{piece(0, value), piece(size - sizeof value, value)}; };
  if (size >= 8) return both_ends(std::uint64_t{});
  if (size >= 4) return both_ends(std::uint32_t{});
  if (size >= 2) return both_ends(std::uint16_t{});
  return size == 1 ? both_ends(std::uint8_t{}) : Key{};
}

std::size_t LabelTable::slot_of(std::string_view label, Key key) const {
  const std::size_t last = slots_.size() - 1;
  for (std::size_t at = home_of(key);; at = (at + 1) & last) {
    const Slot& slot = slots_[at];
    const bool alike =
        ((slot.key.front ^ key.front) | (slot.key.back ^ key.back) | (slot.length ^ label.size())) == 0;
    if ((alike && (label.size() <= sizeof key || labels_[slot.id] == label)) || slot.length == vacant)
      return at;
  }
}

[[gnu::flatten]] std::optional<Id> LabelTable::find(std::string_view label) const {
  const Slot& slot = slots_[slot_of(label, key_of(label))];
  return slot.length == vacant ? std::nullopt : std::optional(slot.id);
}

[[gnu::flatten]] RawVector<Id> LabelTable::find_all(std::span<const std::string_view> labels,
                                                    std::size_t stride) const {
  constexpr std::size_t at_once = 64;
  RawVector<Id> ids((labels.size() + stride - 1) / stride);
  std::array<Key, at_once> keys;
  for (std::size_t first = 0; first < ids.size(); first += at_once) {
    const std::size_t count = std::min(at_once, ids.size() - first);
    for (std::size_t k = 0; k < count; ++k) {
      const Slot& home = slots_[home_of(keys[k] = key_of(labels[(first + k) * stride]))];
      prefetch(&home.key);
      prefetch(&home.id);
    }
    for (std::size_t k = 0; k < count; ++k) {
      const Slot& slot = slots_[slot_of(labels[(first + k) * stride], keys[k])];
      ids[first + k] = slot.length == vacant ? size() : slot.id;
    }
  }
  return ids;
}

[[gnu::flatten]] Id LabelTable::intern(std::string_view label) {
  const Key key = key_of(label);
  Slot& slot = slots_[slot_of(label, key)];
  return slot.length != vacant ? slot.id : add(label, key, slot);
}

[[gnu::noinline]] Id LabelTable::add(std::string_view label, Key key, Slot& slot) {
  const auto id = static_cast<Id>(labels_.size());
  slot = {key, static_cast<std::uint32_t>(label.size()), id};
  labels_.emplace_back(label);
  // A table that fits the cache is kept nearly empty, since each collision is a mispredicted branch.
  constexpr std::size_t small_table = 1U << 15U;
  if ((slots_.size() < small_table ? 8 : 2) * labels_.size() > slots_.size()) grow();
  return id;
}

void LabelTable::grow() {
  for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
    if (slot.length != vacant) slots_[slot_of(labels_[slot.id], slot.key)] = slot;
  }
}

Dimension LabelTable::into_dimension(std::string name, Ids& ranks, const ForEach& for_each) && {
  free_memory_of(slots_);
  for_each.in_blocks(labels_.size(), [&](std::size_t first, std::size_t end) {
    for (std::size_t id = first; id < end; ++id) {
      if (!all_ascii(labels_[id])) labels_[id] = to_nfc(labels_[id]);
    }
  });
  // A start that all share, such as `user-`, would fill the prefixes, and tell none apart.
  std::string_view start = labels_.empty() ? std::string_view() : labels_.front();
  start = {start.begin(), std::ranges::find_if(start, is_digit)};
  for (const std::string& label : labels_) start = {start.begin(), std::ranges::mismatch(start, label).in1};

  struct Entry {
    std::uint64_t prefix;
    Id id;
  };
  RawVector<Entry> order(labels_.size());
  for_each.in_blocks(order.size(), [&](std::size_t first, std::size_t end) {
    for (auto id = static_cast<Id>(first); id < end; ++id)
      order[id] = {natural_prefix(std::string_view(labels_[id]).substr(start.size())), id};
  });
  const auto is_before = [&](Entry a, Entry b) {
    return a.prefix != b.prefix ? a.prefix < b.prefix : naturally_before(labels_[a.id], labels_[b.id]);
  };
  sample_sort(order, is_before, for_each);

  std::vector<std::string> sorted;
  sorted.reserve(labels_.size());
  ranks.resize(labels_.size());
  for (const auto [prefix, id] : order) {
    // Two spellings of one text have become equal.
    if (sorted.empty() || sorted.back() != labels_[id]) sorted.push_back(std::move(labels_[id]));
    ranks[id] = static_cast<Id>(sorted.size() - 1);
  }
  free_memory_of(labels_);
  return {std::move(name), std::move(sorted)};
}

}  // namespace polyad::inline context
