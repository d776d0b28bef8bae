#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "context/selection.hpp"

namespace polyad {

/// What a job is for: all that decides its results, and the labels to write them with. Each of its shards
/// makes the same one. This is the one place where a query is serialised.
struct Manifest {
  static constexpr int latest_version = 3;

  static Manifest of(const Context& context, const Query& query, bool keeps_results);
  /// Absent if the text is damaged. Throws InputError, naming the file, if it is of a later version.
  static std::optional<Manifest> parse(std::string_view text, const std::string& file);
  [[nodiscard]] std::string text() const;

  /// The same for queries that mean the same. Its shard is the first.
  [[nodiscard]] Query query() const;
  /// Whether finished slices of version 1 may be among its results, so that all must follow their owner rule.
  [[nodiscard]] bool has_owners_of_version_1() const { return version == 1 && shards == 1; }
  /// How another job differs from this one, in a few words.
  [[nodiscard]] std::string difference_from(const Manifest& other) const;

  Target target = Target::introducers;
  bool keeps_results = true;
  std::uint32_t shards = 1;
  /// The chosen elements and the constraints, as JSON.
  std::string selection{};
  std::uint64_t tuples_hash = 0;
  std::vector<Dimension> dimensions{};
  /// A hash of the fields above, which every block repeats.
  std::uint64_t id = 0;
  /// Of the folder. A job keeps the version that it began with. That is 2 unless it needs the constraints
  /// of 3.
  int version = latest_version;
};

}  // namespace polyad
