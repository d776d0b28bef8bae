// The search goes in rounds of growing length. In each, every component's local search runs beside the
// integer programs, and they hear of each other only between rounds, so the threads change no result.
#include "cover/listed_cover.hpp"

#include <deque>
#include <numeric>

#include "cover/integer_program.hpp"
#include "cover/local_search.hpp"
#include "cover/set_reduction.hpp"

namespace polyad {
namespace {

/// The fewest sets whose weights add up to the wanted one, which is a lower bound for covering that much.
std::size_t sets_to_weigh(const SetSystem& system, std::uint64_t wanted) {
  std::vector<std::uint64_t> weights;
  weights.reserve(system.sets.size());
  for (const Rows& set : system.sets) {
    weights.push_back(std::transform_reduce(set.begin(), set.end(), std::uint64_t{0}, std::plus(),
                                            [&](Row row) { return std::uint64_t{system.weights[row]}; }));
  }
  std::ranges::sort(weights, std::greater());
  std::size_t count = 0;
  for (std::uint64_t sum = 0; sum < wanted; ++count) sum += weights[count];
  return count;
}

/// The system with only the rows that have a weight, numbered anew.
SetSystem compacted(SetSystem system) {
  Rows renumbered(system.weights.size());
  std::transform_exclusive_scan(system.weights.begin(), system.weights.end(), renumbered.begin(), Row{0},
                                std::plus(), [](std::uint32_t weight) { return Row{weight > 0}; });
  std::erase(system.weights, 0);
  for (Rows& set : system.sets)
    std::ranges::transform(set, set.begin(), [&](Row row) { return renumbered[row]; });
  system.origins.resize(system.sets.size());
  std::iota(system.origins.begin(), system.origins.end(), 0);
  return system;
}

/// A set system that is solved on its own, by a local search and an integer program.
class Component {
 public:
  Component(SetSystem system, Goal goal, const Call& call)
      : system_(std::move(system)),
        goal_(goal),
        call_(call),
        source_(system_),
        search_(system_.weights, goal, source_, 0) {
    take_best_of_search();
  }

  [[nodiscard]] bool is_open() const { return !is_proven_ && !goal_.has_sets_to_spare(score_); }
  [[nodiscard]] std::size_t size() const { return score_.sets; }

  void search(std::uint64_t steps) {
    for (const std::uint64_t end = search_.steps() + steps;
         search_.steps() < end && search_.can_step() && !is_late(call_);)
      search_.step();
  }
  void prove(std::uint64_t steps) {
    if (!program_ && IntegerProgram::bytes_for(system_) < free_memory(call_))
      program_.emplace(system_, goal_, call_);
    if (program_ && !is_late(call_)) outcome_ = program_->improve_on(score_, steps);
  }

  void end_round() {
    if (outcome_.better) offer(*outcome_.better);
    take_best_of_search();
    lower_bound_ = std::max(lower_bound_, outcome_.lower_bound);
    is_proven_ = outcome_.is_proven || (goal_.is_met_by(score_) && score_.sets <= lower_bound_);
    if (is_proven_) program_.reset();
    outcome_ = {};
  }

  void add_to(Solution& solution, const SetSystem& whole) const {
    for (const Id set : best_) solution.sets.push_back({whole.sets[system_.origins[set]]});
    const std::uint64_t covered =
        total(system_.weights) -
        std::min(total(system_.weights), std::max(score_.uncovered, goal_.spare_weight));
    solution.score.uncovered += score_.uncovered;
    solution.lower_bound += std::max(lower_bound_, sets_to_weigh(system_, covered));
    solution.is_optimal &= is_proven_;
  }

 private:
  void take_best_of_search() {
    Ids sets;
    for (const ChosenSet& set : search_.best()) sets.push_back(set.number);
    offer(sets);
  }
  void offer(const Ids& sets) {
    const Score score = system_.score_of(sets);
    if (!goal_.prefers(score, score_)) return;
    best_ = sets;
    score_ = score;
  }

  SetSystem system_;
  Goal goal_;
  const Call& call_;
  ListedSets source_;
  LocalSearch search_;
  std::optional<IntegerProgram> program_;
  IntegerProgram::Outcome outcome_;

  Ids best_;
  Score score_{0, UINT64_MAX};
  std::size_t lower_bound_ = 0;
  bool is_proven_ = false;
};

}  // namespace

Solution solve_system(const SetSystem& system, Goal goal, const Call& call, const WorkLimits& limits,
                      ReportSize report) {
  ReducedSystem reduced = goal.is_whole() ? reduce_system(system, call, limits) : ReducedSystem();
  if (!goal.is_whole()) reduced.components.push_back(compacted(system));
  std::deque<Component> components;
  for (SetSystem& part : reduced.components) components.emplace_back(std::move(part), goal, call);

  for (std::uint64_t steps = 100'000; !is_late(call); steps += steps / 2) {
    std::vector<Component*> open;
    std::size_t size = reduced.forced.size();
    for (Component& component : components) {
      if (component.is_open()) open.push_back(&component);
      size += component.size();
    }
    if (open.empty()) break;
    report(size);
    untimed_loops(call)(1 + open.size(), [&](std::size_t k) {
      if (k > 0) open[k - 1]->search(steps);
      for (std::size_t c = 0; k == 0 && c < open.size(); ++c) open[c]->prove(steps);
    });
    for (Component* const component : open) component->end_round();
  }

  Solution solution{.score = {}, .lower_bound = reduced.forced.size(), .is_optimal = true};
  for (const Id set : reduced.forced) solution.sets.push_back({system.sets[set]});
  for (const Component& component : components) component.add_to(solution, system);
  solution.score.sets = solution.sets.size();
  return solution;
}

}  // namespace polyad
