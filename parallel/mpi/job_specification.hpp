#pragma once

#include <string>
#include <string_view>

#include "jobs/log_writer.hpp"
#include "miner/run.hpp"

namespace polyad::mpi {

/// All that a rank needs to join a job. It holds the tuples, so only rank 0 reads the input.
struct Briefing {
  static std::string encode(const Run& run, const Assignment& assignment);
  /// Throws InputError if the sender has another plan of work.
  static Briefing decode(std::string_view bytes);

  /// Its labels are numbers.
  Context context;
  Target target;
  Parameters parameters;
  Assignment assignment;
};

}  // namespace polyad::mpi
