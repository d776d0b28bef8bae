#pragma once

#include <vector>

#include <polyad/results.hpp>

#include "context/selection.hpp"
#include "paper/relation.hpp"
#include "search/problem.hpp"
#include "search/slice_statistics.hpp"
#include "search/unit.hpp"

namespace polyad::paper {

/// What the algorithms count on their way, and how they are stopped.
struct Work {
  const RunControl& run_control;
  SliceStatistics* slice_stats = nullptr;
  Statistics stats{};
  bool was_cut_short = false;

  /// Ask this only with something left to do, since a yes marks the work as cut short.
  bool must_stop() { return was_cut_short = run_control.state() == RunState::stop; }
};

/// Finds T(C), the n-concepts of a context, or only some of them if it is stopped.
std::vector<Box> concepts(const Relation& relation, Work& work);

/// The selected results by the paper's algorithms, sorted. They share no search code with the fast path.
std::vector<Concept> run(const Context& context, const Selection& selection, Work& work);

}  // namespace polyad::paper
