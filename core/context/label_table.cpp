#include "context/label_table.hpp"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "support/parallel_sort.hpp"
#include "support/text.hpp"
#include "support/unicode.hpp"

namespace polyad {
namespace {

struct SortedLabel {
  std::uint64_t prefix;
  Id id;
};

/// The length of the start that all these labels share, without any part of a number at its end.
std::size_t common_start(std::span<const SortedLabel> entries, std::span<const std::string> labels) {
  std::string_view start = entries.empty() ? std::string_view() : labels[entries.front().id];
  for (std::size_t k = 1; k < entries.size() && !start.empty(); ++k)
    start = {start.begin(), std::ranges::mismatch(start, labels[entries[k].id]).in1};
  while (!start.empty() && is_digit(start.back())) start.remove_suffix(1);
  return start.size();
}

/// Sorts by a prefix of eight bytes, which begins after the start that the labels share, such as `user-`. A
/// run of equal prefixes has a longer start of its own, and is sorted in the same way.
void sort_naturally(std::span<SortedLabel> entries, std::span<const std::string> labels, int depth,
                    const ForEach& for_each) {
  constexpr int deepest = 4;
  constexpr std::size_t short_run = 8;
  if (depth > deepest || (depth > 0 && entries.size() <= short_run)) {
    parallel_sort(
        entries, [&](SortedLabel a, SortedLabel b) { return naturally_before(labels[a.id], labels[b.id]); },
        for_each);
    return;
  }
  const std::size_t start = common_start(entries, labels);
  for_each.in_blocks(entries.size(), [&](std::size_t first, std::size_t end) {
    for (SortedLabel& entry : entries.subspan(first, end - first))
      entry.prefix = natural_prefix(std::string_view(labels[entry.id]).substr(start));
  });
  parallel_sort(entries, [](SortedLabel a, SortedLabel b) { return a.prefix < b.prefix; }, for_each);

  std::vector<std::span<SortedLabel>> runs;
  for (std::size_t first = 0, end = 1; first < entries.size(); first = end++) {
    while (end < entries.size() && entries[end].prefix == entries[first].prefix) ++end;
    if (end - first > 1) runs.push_back(entries.subspan(first, end - first));
  }
  for_each(runs.size(), [&](std::size_t k) { sort_naturally(runs[k], labels, depth + 1, for_each); });
}

}  // namespace

LabelTable::Key LabelTable::key_of(std::string_view label) {
  const std::size_t size = label.size();
  if (size > sizeof(Key)) return {hash_bytes(label)};
  // Pieces that may overlap cover the label, and determine it together with its length. Many lengths share
  // one way to cut the pieces, since a branch on the length is often mispredicted.
  const auto piece = [&]<class Piece>(std::size_t at, Piece value) {
    std::memcpy(&value, &label[at], sizeof value);
    return std::uint64_t{value};
  };
  if (size >= 4) {
    const auto from_both_ends = [&](std::size_t skipped) {
      return piece(skipped, std::uint32_t{}) | (piece(size - 4 - skipped, std::uint32_t{}) << 32U);
    };
    return {from_both_ends(0), from_both_ends(size / 8 * 4)};
  }
  const auto byte = [&](std::size_t at) { return piece(at, std::uint8_t{}); };
  return size > 0 ? Key{byte(0) | (byte(size / 2) << 8U) | (byte(size - 1) << 16U)} : Key{};
}

std::size_t LabelTable::slot_of(std::string_view label, Key key) const {
  const Slot& found = find_slot(slots_, hash_of(key), [&](const Slot& slot) {
    const bool alike =
        ((slot.key.front ^ key.front) | (slot.key.back ^ key.back) | (slot.length ^ label.size())) == 0;
    return (alike && (label.size() <= sizeof key || labels_[slot.id] == label)) || slot.length == vacant;
  });
  return static_cast<std::size_t>(&found - slots_.data());
}

[[gnu::flatten]] std::optional<Id> LabelTable::find(std::string_view label) const {
  const Slot& slot = slots_[slot_of(label, key_of(label))];
  return slot.length == vacant ? std::nullopt : std::optional(slot.id);
}

/// Calls `visit(k, key)` for each number below the count, after prefetching the home slot of `label_of(k)`.
void LabelTable::visit_fetched(std::size_t count, const auto& label_of, const auto& visit) const {
  std::array<Key, 64> keys;
  for (std::size_t first = 0; first < count; first += keys.size()) {
    const std::size_t end = std::min(first + keys.size(), count);
    for (std::size_t k = first; k < end; ++k) {
      const Slot& home = slots_[hash_of(keys[k - first] = key_of(label_of(k))) & (slots_.size() - 1)];
      prefetch(&home.key);
      prefetch(&home.id);
    }
    for (std::size_t k = first; k < end; ++k) visit(k, keys[k - first]);
  }
}

[[gnu::flatten]] RawVector<Id> LabelTable::find_all(std::span<const std::string_view> labels,
                                                    std::size_t stride) const {
  RawVector<Id> ids((labels.size() + stride - 1) / stride);
  const auto label_of = [&](std::size_t k) { return labels[k * stride]; };
  visit_fetched(ids.size(), label_of, [&](std::size_t k, Key key) {
    const Slot& slot = slots_[slot_of(label_of(k), key)];
    ids[k] = slot.length == vacant ? size() : slot.id;
  });
  return ids;
}

Ids LabelTable::intern_all(std::span<const std::string> labels) {
  Ids ids(labels.size());
  const auto label_of = [&](std::size_t k) { return std::string_view(labels[k]); };
  visit_fetched(ids.size(), label_of, [&](std::size_t k, Key key) {
    Slot& slot = slots_[slot_of(label_of(k), key)];
    ids[k] = slot.length != vacant ? slot.id : add(label_of(k), key, slot);
  });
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
  if ((slots_.size() < roomy_slots_ ? 8 : 2) * labels_.size() > slots_.size()) grow();
  return id;
}

std::size_t LabelTable::bytes_to_grow(std::size_t more) const {
  const std::size_t count = labels_.size() + more;
  return (count > labels_.capacity() ? count * sizeof(std::string) : 0) +
         (2 * count > slots_.size() ? slots_for(count) * sizeof(Slot) : 0);
}

void LabelTable::grow() {
  for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
    if (slot.length != vacant)
      find_slot(slots_, hash_of(slot.key), [](const Slot& other) { return other.length == vacant; }) = slot;
  }
}

Dimension LabelTable::into_dimension(std::string name, Ids& ranks, const ForEach& for_each) && {
  free_memory_of(slots_);
  for_each.in_blocks(labels_.size(), [&](std::size_t first, std::size_t end) {
    for (std::size_t id = first; id < end; ++id) {
      if (!all_ascii(labels_[id])) labels_[id] = to_nfc(labels_[id]);
    }
  });
  RawVector<SortedLabel> order(labels_.size());
  for (Id id = 0; id < order.size(); ++id) order[id].id = id;
  sort_naturally(order, labels_, 0, for_each);

  // Normalisation may have made labels equal, so each run of equal labels becomes one element.
  const auto firsts =
      for_each.collect<Id>(order.size(), 16384, [&](std::size_t first, std::size_t end, Ids& some) {
        for (auto k = static_cast<Id>(first); k < end; ++k) {
          if (k == 0 || order[k - 1].prefix != order[k].prefix ||
              labels_[order[k - 1].id] != labels_[order[k].id])
            some.push_back(k);
        }
      });
  std::vector<std::string> sorted(firsts.size());
  ranks.resize(labels_.size());
  for_each.in_blocks(firsts.size(), [&](std::size_t first, std::size_t end) {
    for (auto rank = static_cast<Id>(first); rank < end; ++rank) {
      sorted[rank] = std::move(labels_[order[firsts[rank]].id]);
      const std::size_t next = rank + 1 < firsts.size() ? firsts[rank + 1] : order.size();
      for (std::size_t k = firsts[rank]; k < next; ++k) ranks[order[k].id] = rank;
    }
  });
  free_memory_of(labels_);
  return {std::move(name), std::move(sorted)};
}

}  // namespace polyad
