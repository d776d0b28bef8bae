#pragma once

#include <cstring>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <polyad/context.hpp>

#include "support/for_each.hpp"
#include "support/hash.hpp"

namespace polyad::inline context {

/// Numbers the labels of one column as they first appear. It sees every cell of a file, so it is a flat table
/// that compares a short label as two words; bench/read.cpp compares it with std::unordered_map.
class LabelTable {
 public:
  Id intern(std::string_view label);

  [[nodiscard]] std::optional<Id> find(std::string_view label) const;
  [[nodiscard]] const std::vector<std::string>& labels() const { return labels_; }

  /// Changes each label, for `into_dimension` alone.
  void rewrite(const auto& change) {
    for (std::string& label : labels_) change(label);
  }
  /// The labels in NFC and in natural order. `ranks` gets the place there of each id.
  Dimension into_dimension(std::string name, Ids& ranks, const ForEach& for_each) &&;

 private:
  static constexpr std::uint32_t vacant = UINT32_MAX;

  /// The label itself if it fits, else its hash.
  struct Key {
    std::uint64_t front = 0;
    std::uint64_t back = 0;
  };
  struct Slot {
    Key key;
    std::uint32_t length = vacant;
    Id id = 0;
  };

  static Key key_of(std::string_view label);
  [[nodiscard]] std::size_t slot_of(std::string_view label, Key key) const;
  Id add(std::string_view label, Key key, Slot& slot);
  void grow();

  std::vector<Slot> slots_ = std::vector<Slot>(16);
  std::vector<std::string> labels_;
};

inline LabelTable::Key LabelTable::key_of(std::string_view label) {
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

inline std::size_t LabelTable::slot_of(std::string_view label, Key key) const {
  const std::size_t last = slots_.size() - 1;
  for (std::size_t at = mix(mix(0, key.front), key.back) & last;; at = (at + 1) & last) {
    const Slot& slot = slots_[at];
    const bool alike =
        ((slot.key.front ^ key.front) | (slot.key.back ^ key.back) | (slot.length ^ label.size())) == 0;
    if ((alike && (label.size() <= sizeof key || labels_[slot.id] == label)) || slot.length == vacant)
      return at;
  }
}

inline std::optional<Id> LabelTable::find(std::string_view label) const {
  const Slot& slot = slots_[slot_of(label, key_of(label))];
  return slot.length == vacant ? std::nullopt : std::optional(slot.id);
}

}  // namespace polyad::inline context
