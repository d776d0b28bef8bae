#pragma once

#include <string>
#include <string_view>

#include "jobs/log_writer.hpp"
#include "miner/run.hpp"

namespace polyad::mpi {

/// All that a rank needs to join a job. It holds the tuples, so only rank 0 reads the input.
struct JobSpecification {
  static std::string encode(const Run& run, const JobPart& job_part);
  /// Throws InputError if the sender has another plan of work.
  static JobSpecification decode(std::string_view bytes);

  Context context;
  std::size_t threads;
  JobPart job_part;
};

}  // namespace polyad::mpi
