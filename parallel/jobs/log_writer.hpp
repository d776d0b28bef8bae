#pragma once

#include <functional>
#include <mutex>
#include <optional>

#include "jobs/checkpoint/folder.hpp"
#include "search/problem.hpp"
#include "sinks/sink.hpp"
#include "support/call.hpp"
#include "support/stopwatch.hpp"

namespace polyad {

/// What a process has to know to add to one shard of a job.
struct JobPart {
  JobFolder folder;
  Manifest manifest;
  Shard shard{};
  std::uint32_t plan = 0;
  /// The units to skip when they are split off, because an earlier run has done them.
  UnitSet done_early{};

  [[nodiscard]] Mode mode() const { return manifest.keeps_results ? Mode::own : Mode::count; }
};

/// Writes the log of one process. Each thread gathers whole units into a block, and appends it about once a
/// second.
class LogWriter {
 public:
  LogWriter(const Context& context, const JobPart& job_part, std::function<double()> expected_ticks = {})
      : context_(context), job_part_(job_part), expected_ticks_(std::move(expected_ticks)) {}

  MakeSink sinks();
  /// Waits until all that was appended would survive a loss of power.
  void sync();

 private:
  class BlockSink;

  void append(Block& block);

  const Context& context_;
  const JobPart& job_part_;
  std::function<double()> expected_ticks_;
  std::mutex mutex_;
  std::optional<File> log_;
  Stopwatch since_sync_;
};

}  // namespace polyad
