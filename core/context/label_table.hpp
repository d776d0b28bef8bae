#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <polyad/context.hpp>

#include "support/for_each.hpp"
#include "support/hash.hpp"

namespace polyad {

/// Numbers the labels of one column as they first appear. It sees every cell of a file, so it is a flat table
/// that compares a short label as two words; bench/read.cpp compares it with std::unordered_map.
class LabelTable {
 public:
  LabelTable() = default;
  /// With room for so many labels.
  explicit LabelTable(std::size_t count)
      : slots_(slots_for(std::max<std::size_t>(count, 8))), roomy_slots_(0) {}

  Id intern(std::string_view label);
  Ids intern_all(std::span<const std::string> labels);

  [[nodiscard]] std::optional<Id> find(std::string_view label) const;
  /// The id of every `stride`-th label, or `size()` if it has none. The table is fetched ahead for them.
  [[nodiscard]] RawVector<Id> find_all(std::span<const std::string_view> labels, std::size_t stride) const;
  [[nodiscard]] Id size() const { return static_cast<Id>(labels_.size()); }
  [[nodiscard]] const std::vector<std::string>& labels() const& { return labels_; }
  [[nodiscard]] std::vector<std::string> labels() && { return std::move(labels_); }

  /// Changes each label, for `into_dimension` alone.
  void rewrite(const auto& change) { std::ranges::for_each(labels_, change); }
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
  [[nodiscard]] std::size_t home_of(Key key) const {
    return mix(std::rotl(key.back, 29), key.front) & (slots_.size() - 1);
  }
  [[nodiscard]] std::size_t slot_of(std::string_view label, Key key) const;
  void visit_fetched(std::size_t count, const auto& label_of, const auto& visit) const;
  Id add(std::string_view label, Key key, Slot& slot);
  void grow();

  std::vector<Slot> slots_ = std::vector<Slot>(16);
  std::vector<std::string> labels_;
  /// A table that fits the cache is kept nearly empty, since each collision is a mispredicted branch.
  std::size_t roomy_slots_ = 1U << 15U;
};

}  // namespace polyad
