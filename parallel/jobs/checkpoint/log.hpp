// A log is a file of blocks, each of which stands alone. docs/job-format.md has the layout.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "search/unit.hpp"
#include "support/for_each.hpp"

namespace polyad {

/// What one thread has done over a second or so.
struct Block {
  /// The key of the section for the first step of the search, which belongs to no slice.
  static constexpr SliceKey first_step = 1;
  struct Section {
    SliceKey slice = 0;
    Statistics stats{};
    std::uint64_t record_bytes = 0;
  };

  std::uint64_t job = 0;
  std::uint32_t plan = 0;
  /// The estimated work of the whole part when the block was written, or 0 if there was no estimate.
  std::uint64_t expected_ticks = 0;
  std::vector<Section> sections{};
  /// The units that the block did, and those that it split off. A unit that is both is in neither list.
  std::vector<Unit> done{};
  std::vector<Unit> given{};
  /// The records of all sections, in their order.
  std::string_view records{};
};

/// The bytes of a block that come before its records.
std::string head_of(const Block& block, Shard shard);

/// Visits the sound blocks of a log in turn, a few for each thread at a time. Returns the number of bytes
/// that belong to none, be they damaged or torn off by a kill.
std::uint64_t read_log(const std::filesystem::path& path, Shard shard, const ForEach& for_each,
                       FunctionRef<void(std::span<const Block>)> visit);

}  // namespace polyad
