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
/// that compares a short label as two words; bench/tables.cpp races it against Abseil's table.
class LabelTable {
 public:
  LabelTable() = default;
  /// Makes room for `count` labels.
  explicit LabelTable(std::size_t count)
      : slots_(slots_for(std::max<std::size_t>(count, 8))), roomy_slots_(0) {}

  /// Returns the id of the label, which is added if it is new.
  Id intern(std::string_view label);
  Ids intern_all(std::span<const std::string> labels);

  [[nodiscard]] std::optional<Id> find(std::string_view label) const;
  /// The id of every `stride`-th label, or `size()` for one that is not in the table.
  [[nodiscard]] RawVector<Id> find_all(std::span<const std::string_view> labels, std::size_t stride) const;
  [[nodiscard]] Id size() const { return static_cast<Id>(labels_.size()); }
  [[nodiscard]] const std::vector<std::string>& labels() const& { return labels_; }
  [[nodiscard]] std::vector<std::string> labels() && { return std::move(labels_); }

  /// The memory that the table would ask for at once if it got so many more labels.
  [[nodiscard]] std::size_t bytes_to_grow(std::size_t more) const;

  /// Changes each label in place. Look-ups then no longer work, but `into_dimension` does.
  void rewrite(const auto& change) { std::ranges::for_each(labels_, change); }
  /// Makes a dimension of the labels, in NFC and in natural order. `ranks[id]` gets each label's id there.
  Dimension into_dimension(std::string name, Ids& ranks, const ForEach& for_each) &&;

 private:
  static constexpr std::uint32_t vacant = UINT32_MAX;

  /// The bytes of a label of up to 16 bytes, or the hash of a longer one.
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
  static std::uint64_t hash_of(Key key) { return mix(std::rotl(key.back, 29), key.front); }
  [[nodiscard]] std::size_t slot_of(std::string_view label, Key key) const;
  void visit_fetched(std::size_t count, const auto& label_of, const auto& visit) const;
  Id add(std::string_view label, Key key, Slot& slot);
  void grow();

  std::vector<Slot> slots_ = std::vector<Slot>(16);
  std::vector<std::string> labels_;
  /// A table with fewer slots than this fits the cache. It is kept nearly empty, since each collision is a
  /// mispredicted branch.
  std::size_t roomy_slots_ = 1U << 15U;
};

}  // namespace polyad
