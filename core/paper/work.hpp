#pragma once

#include "search/run_control.hpp"
#include "search/slice_statistics.hpp"
#include "search/statistics.hpp"

namespace polyad::paper {

/// What the algorithms count on their way, and how they are stopped.
struct Work {
  const RunControl& run_control;
  SliceStatistics* slice_stats = nullptr;
  Statistics stats{};
  bool was_cut_short = false;

  /// To be asked only with something left to do.
  bool must_stop() { return was_cut_short = run_control.state() == RunState::stop; }
};

}  // namespace polyad::paper
