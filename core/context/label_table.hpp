#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <polyad/context.hpp>

#include "support/terminator.hpp"

namespace polyad::inline context {

/// Numbers the labels of one column as they first appear. It sees every cell of a file, so it is a flat table
/// that compares a short label as one word; bench/read.cpp compares it with std::unordered_map.
class LabelTable {
 public:
  Id intern(std::string_view label);

  [[nodiscard]] std::optional<Id> find(std::string_view label) const;
  [[nodiscard]] const std::vector<std::string>& labels() const { return labels_; }

  /// Changes each label, for `into_dimension` alone.
  void rewrite(const auto& change) {
    for (std::string& label : labels_) change(label);
  }
  /// The labels in NFC and in natural order. Renumbers one column of `tuples` to match.
  Dimension into_dimension(std::string name, std::span<Id> tuples, std::size_t column, std::size_t arity,
                           const Terminator& terminator) &&;

 private:
  static constexpr std::uint32_t vacant = UINT32_MAX;

  struct Slot {
    std::uint64_t key = 0;  // The label itself if it fits, else its hash.
    std::uint32_t length = vacant;
    Id id = 0;
  };

  static std::uint64_t key_of(std::string_view label);
  [[nodiscard]] std::size_t slot_of(std::string_view label, std::uint64_t key) const;
  Id add(std::string_view label, std::uint64_t key, Slot& slot);
  void grow();

  std::vector<Slot> slots_ = std::vector<Slot>(16);
  std::vector<std::string> labels_;
};

}  // namespace polyad::inline context
