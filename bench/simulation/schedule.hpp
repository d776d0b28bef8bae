#pragma once

#include <cstddef>
#include <vector>

namespace polyad::bench {

struct Task {
  /// Another task of the same phase, which this one splits off `after` seconds from its start.
  struct Spawn {
    double after;
    std::size_t task;
  };

  double seconds = 0;
  std::vector<Spawn> spawns{};
  std::size_t slice = 0;
  /// The extra seconds that a core takes unless its last task had the same slice.
  double loading = 0;
};

/// Tasks that must all end before the run goes on. The first `roots` are ready at once.
struct Phase {
  std::vector<Task> tasks;
  std::size_t roots = 0;
};

/// How long the phase takes with work stealing. A core that comes free takes the newest task that it has
/// split off, else the next root, else another core's oldest, and needs `handover` seconds to do so.
double simulate(const Phase& phase, std::size_t cores, double handover);

}  // namespace polyad::bench
