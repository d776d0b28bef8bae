#pragma once

#include <string>

#include "common/results.hpp"

namespace polyad {
class Executor;
}

namespace polyad::cli {

/// The command line of `introducers` or `concepts`.
struct Mining : ResultRequest {
  bool all_concepts = false;
  Executor* executor = nullptr;

  std::string job;
  std::string stats;
  std::string per_slice;
  bool logs_progress = false;
};

/// The first two fields are set already.
void declare_mining(Options& options, Mining& request);

}  // namespace polyad::cli
