#pragma once

#include <algorithm>
#include <iterator>
#include <mutex>
#include <optional>
#include <utility>
#include <vector>

#include "graph/slice_graph.hpp"

namespace polyad {

/// Hands a backlog out to processes as they come free. Each works for a short turn, and brings back the units
/// that it has not started, so a heavy branch spreads over all of them.
class Dispatcher {
 public:
  /// A turn with no units means that the work is over.
  struct Turn {
    std::vector<Unit> units{};
    Seconds duration{};
  };

  Dispatcher(Backlog backlog, std::size_t processes) : processes_(processes), backlog_(std::move(backlog)) {}

  /// Begins a turn. Gives nothing while the backlog is empty but another process may yet bring units back.
  std::optional<Turn> take() {
    constexpr std::size_t most_units = 4096;
    const std::scoped_lock lock(mutex_);
    if (is_stopped_ || (backlog_.empty() && turns_under_way_ == 0)) return Turn();
    if (backlog_.empty()) return std::nullopt;

    // The latest units go first, which keeps the backlog short.
    std::vector<Unit>& units = backlog_.units;
    const std::size_t waiting = units.size() + backlog_.slices.size();
    const std::size_t count = std::clamp<std::size_t>(waiting / (2 * processes_), 1, most_units);
    const auto first = units.end() - static_cast<std::ptrdiff_t>(std::min(count, units.size()));
    Turn turn{{std::make_move_iterator(first), std::make_move_iterator(units.end())}};
    units.erase(first, units.end());
    for (; turn.units.size() < count; backlog_.slices = backlog_.slices.subspan(1))
      turn.units.push_back({.slice = backlog_.slices.front().slice});

    const bool others_may_starve = waiting - count < processes_;
    turn.duration = Seconds(others_may_starve ? 0.02 : 0.25);
    ++turns_under_way_;
    return turn;
  }

  /// Ends a turn.
  void bring_back(std::vector<Unit> units) {
    const std::scoped_lock lock(mutex_);
    std::ranges::move(units, std::back_inserter(backlog_.units));
    --turns_under_way_;
  }

  /// Lets no further turn begin.
  void stop() {
    const std::scoped_lock lock(mutex_);
    is_stopped_ = true;
  }

  [[nodiscard]] bool is_drained() {
    const std::scoped_lock lock(mutex_);
    return backlog_.empty() && turns_under_way_ == 0;
  }

 private:
  std::mutex mutex_;
  std::size_t processes_;
  Backlog backlog_;
  std::size_t turns_under_way_ = 0;
  bool is_stopped_ = false;
};

}  // namespace polyad
