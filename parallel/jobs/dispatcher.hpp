#pragma once

#include <cstddef>
#include <mutex>
#include <optional>
#include <vector>

#include "graph/slice_graph.hpp"

namespace polyad::inline jobs {

/// Hands a backlog out to processes as they come free. Each works for a short turn, and brings back the units
/// that it has not started, so a heavy branch spreads over all of them.
class Dispatcher {
 public:
  /// With no units, it means that the work is over.
  struct Turn {
    std::vector<Unit> units{};
    Seconds duration{};
  };

  Dispatcher(Backlog backlog, std::size_t processes);

  /// Absent while there is nothing to give, but another process may yet bring some.
  std::optional<Turn> take();
  /// Ends a turn.
  void bring_back(std::vector<Unit> units);
  /// No turn starts after this.
  void stop();

  [[nodiscard]] bool is_drained();

 private:
  std::mutex mutex_;
  std::size_t processes_;
  Backlog backlog_;
  std::size_t turns_under_way_ = 0;
  bool is_stopped_ = false;
};

}  // namespace polyad::inline jobs
