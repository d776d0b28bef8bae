#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "context/selection.hpp"

namespace polyad {

/// What a job is for: all that decides its results, and the labels to write them with. All shards of a job
/// have the same manifest. This is the one place where a query is serialised.
struct Manifest {
  static constexpr int latest_version = 3;

  static Manifest of(const Context& context, const Query& query, bool keeps_results);
  /// Gives nothing if the text is damaged. Throws InputError, naming the file, if it is of a later version.
  static std::optional<Manifest> parse(std::string_view text, const std::string& file);
  [[nodiscard]] std::string text() const;

  /// The job's query, for its first shard, in a form that all queries of the same meaning share.
  [[nodiscard]] Query query() const;
  /// Whether a plan of work takes over the slices that another plan has finished. Shards of different plans
  /// overlap in their slices, so only a job in one piece does.
  [[nodiscard]] bool inherits_slices() const { return shards == 1; }
  /// Whether the two have the same input and query, whatever the versions of their folders.
  [[nodiscard]] bool is_same_job(const Manifest& other) const;
  /// How another job differs from this one, in a few words.
  [[nodiscard]] std::string difference_from(const Manifest& other) const;

  Target target = Target::introducers;
  bool keeps_results = true;
  std::uint32_t shards = 1;
  /// The chosen elements and the constraints, as JSON.
  std::string selection{};
  std::uint64_t tuples_hash = 0;
  std::vector<Dimension> dimensions{};
  /// The hash of the job as its job.json has it. Every block repeats it.
  std::uint64_t id = 0;
  /// The version of the folder. It is no part of the id, and only a migration changes it.
  int version = latest_version;
};

}  // namespace polyad
