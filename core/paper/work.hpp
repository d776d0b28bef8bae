#pragma once

#include "search/run_control.hpp"
#include "search/slice_statistics.hpp"
#include "search/statistics.hpp"

namespace polyad::paper {

/// What the algorithms count on their way, and how they are stopped.
struct Work {
  const Brake& brake;
  Census* census = nullptr;
  Tally tally{};
  bool was_cut_short = false;

  /// To be asked only with something left to do.
  bool must_stop() { return was_cut_short = brake.pace() == Pace::stop; }
};

}  // namespace polyad::paper
