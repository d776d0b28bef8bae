#pragma once

#include <string>

#include <polyad/job.hpp>

#include "common/results.hpp"

namespace polyad::cli {

/// The command line of `introducers` or `concepts`.
struct Mining : ResultRequest {
  Executor* executor = nullptr;

  std::string job;
  std::string stats;
  std::string per_slice;
  bool logs_progress = false;
};

/// Its target and its executor are set already.
void declare_mining(Options& options, Mining& request);

}  // namespace polyad::cli
