#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

#include "jobs/log_writer.hpp"

namespace polyad::mpi {

/// Times travel between ranks as whole milliseconds.
using Milliseconds = std::chrono::duration<std::uint64_t, std::milli>;

/// All that a rank needs to join a job, but for the tuples.
struct JobSpecification {
  static std::string encode(const JobPart& job_part, std::size_t threads, std::optional<Seconds> time_left);
  /// Throws InputError if the sender has another plan of work.
  static JobSpecification decode(std::string_view bytes);

  /// The threads that the user asked for on each rank, where 0 stands for the cores of that rank.
  std::size_t threads;
  /// What was left of the leader's time limit when it sent this. The clocks of machines need not agree.
  std::optional<Seconds> time_left;
  JobPart job_part;
};

}  // namespace polyad::mpi
