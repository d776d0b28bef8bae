#include "jobs/dispatcher.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace polyad::inline jobs {

Dispatcher::Dispatcher(Backlog backlog, std::size_t processes)
    : processes_(processes), backlog_(std::move(backlog)) {}

std::optional<Dispatcher::Turn> Dispatcher::take() {
  constexpr std::size_t most_units = 4096;
  const std::scoped_lock lock(mutex_);
  if (is_stopped_ || (backlog_.empty() && turns_under_way_ == 0)) return Turn();
  if (backlog_.empty()) return std::nullopt;

  // The latest units first, which keeps the backlog short.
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

void Dispatcher::bring_back(std::vector<Unit> units) {
  const std::scoped_lock lock(mutex_);
  std::ranges::move(units, std::back_inserter(backlog_.units));
  --turns_under_way_;
}

void Dispatcher::stop() {
  const std::scoped_lock lock(mutex_);
  is_stopped_ = true;
}

bool Dispatcher::is_drained() {
  const std::scoped_lock lock(mutex_);
  return backlog_.empty() && turns_under_way_ == 0;
}

}  // namespace polyad::inline jobs
