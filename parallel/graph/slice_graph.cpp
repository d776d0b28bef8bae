//   source -> limiter -> slices --(splits off)--> branches --+
//                ^         |                         ^       |
//                +---------+                         +-------+
//
// The source sends the slices in the order of the plan, and the limiter keeps it just ahead of the workers,
// so that the heaviest do start first. A unit that runs long gives parts of itself to `branches`. That node
// has no queue: a thread takes its own newest part, and steals another's oldest, so few parts wait at any
// time.
#include "graph/slice_graph.hpp"

#include <utility>

#include <tbb/flow_graph.h>
#include <tbb/task_arena.h>

namespace polyad {

Backlog search_slices(Backlog backlog, const RunControl& run_control, RunUnit run_unit) {
  namespace flow = tbb::flow;
  const auto threads = static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
  std::vector<std::vector<Unit>> set_aside(threads);

  flow::graph graph;
  SearchCursor::Split split;
  const auto run = [&](const Unit& unit) {
    if (run_control.state() == RunState::run) {
      run_unit(unit, split);
    } else {
      set_aside[static_cast<std::size_t>(tbb::this_task_arena::current_thread_index())].push_back(unit);
    }
  };

  flow::input_node<PlanRange> source(graph, [&](tbb::flow_control& control) {
    if (!backlog.slices.empty() && run_control.state() == RunState::run) return take_task(backlog.slices);
    control.stop();
    return PlanRange();
  });
  flow::limiter_node<PlanRange> limiter(graph, 2 * threads);
  flow::function_node<PlanRange> slices(graph, flow::unlimited, [&](PlanRange task) {
    for (const PlannedSlice& planned : task) run({.slice = planned.slice});
  });
  flow::function_node<Unit> branches(graph, flow::unlimited, run);
  split = [&](const Unit& unit) { branches.try_put(unit); };

  flow::make_edge(source, limiter);
  flow::make_edge(limiter, slices);
  flow::make_edge(slices, limiter.decrementer());
  try {
    source.activate();
    for (const Unit& unit : std::exchange(backlog.units, {})) split(unit);
  } catch (...) {
    // The tasks that have been sent must end while their nodes are still there.
    graph.cancel();
    graph.wait_for_all();
    throw;
  }
  graph.wait_for_all();

  // The newest were set aside first, and are to start first.
  for (const std::vector<Unit>& units : set_aside)
    backlog.units.insert(backlog.units.end(), units.rbegin(), units.rend());
  return backlog;
}

}  // namespace polyad
