#include <algorithm>
#include <cstring>
#include <utility>

#include "context/labels.hpp"
#include "support/hash.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad::inline context {

std::uint64_t LabelTable::key_of(std::string_view label) {
  if (label.size() > sizeof(std::uint64_t)) return hash_bytes(label);
  // Pieces that may overlap cover the label with no loop. With its length, they tell it from any other.
  const auto piece = [&]<class Piece>(std::size_t at, Piece value) {
    std::memcpy(&value, &label[at], sizeof value);
    return std::uint64_t{value};
  };
  const std::size_t size = label.size();
  if (size >= 4) return (piece(0, std::uint32_t{}) << 32U) | piece(size - 4, std::uint32_t{});
  if (size == 0) return 0;
  return (piece(0, std::uint8_t{}) << 16U) | (piece(size / 2, std::uint8_t{}) << 8U) |
         piece(size - 1, std::uint8_t{});
}

std::size_t LabelTable::slot_of(std::string_view label, std::uint64_t key) const {
  const std::size_t last = slots_.size() - 1;
  for (std::size_t at = mix(0, key) & last;; at = (at + 1) & last) {
    const Slot& slot = slots_[at];
    const bool alike = slot.key == key && slot.length == label.size();
    if (slot.length == vacant || (alike && (label.size() <= sizeof key || labels_[slot.id] == label)))
      return at;
  }
}

std::optional<Id> LabelTable::find(std::string_view label) const {
  const Slot& slot = slots_[slot_of(label, key_of(label))];
  return slot.length == vacant ? std::nullopt : std::optional(slot.id);
}

[[gnu::flatten]] Id LabelTable::intern(std::string_view label) {
  const std::uint64_t key = key_of(label);
  Slot& slot = slots_[slot_of(label, key)];
  return slot.length != vacant ? slot.id : add(label, key, slot);
}

[[gnu::noinline]] Id LabelTable::add(std::string_view label, std::uint64_t key, Slot& slot) {
  const auto id = static_cast<Id>(labels_.size());
  slot = {key, static_cast<std::uint32_t>(label.size()), id};
  labels_.emplace_back(label);
  // A table that fits the cache is kept nearly empty, since each collision is a mispredicted branch.
  constexpr std::size_t small_table = 1U << 13U;
  if ((slots_.size() < small_table ? 16 : 2) * labels_.size() > slots_.size()) grow();
  return id;
}

void LabelTable::grow() {
  for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
    if (slot.length != vacant) slots_[slot_of(labels_[slot.id], slot.key)] = slot;
  }
}

Dimension LabelTable::into_dimension(std::string name, std::span<Id> tuples, std::size_t column,
                                     std::size_t arity, const Terminator& terminator) && {
  struct Entry {
    std::uint64_t prefix;
    Id id;
  };
  std::vector<Entry> order(labels_.size());
  for (Id id = 0; id < labels_.size(); ++id) {
    terminator.poll(id);
    labels_[id] = to_nfc(labels_[id]);
    order[id] = {natural_prefix(labels_[id]), id};
  }
  std::size_t comparisons = 0;
  std::ranges::sort(order, [&](Entry a, Entry b) {
    terminator.poll(++comparisons);
    return a.prefix != b.prefix ? a.prefix < b.prefix : naturally_before(labels_[a.id], labels_[b.id]);
  });

  std::vector<std::string> sorted;
  sorted.reserve(labels_.size());
  Ids renumbered(labels_.size());
  for (const auto [prefix, id] : order) {
    // Two spellings of one text have become equal.
    if (sorted.empty() || sorted.back() != labels_[id]) sorted.push_back(std::move(labels_[id]));
    renumbered[id] = static_cast<Id>(sorted.size() - 1);
  }
  for (std::size_t k = column; k < tuples.size(); k += arity) tuples[k] = renumbered[tuples[k]];
  return {std::move(name), std::move(sorted)};
}

}  // namespace polyad::inline context
