// A tree-size estimator tells how much work to expect below a node. The heaviest branch is opened again and
// again, until all are small against a shard. Each large one then goes to the shard that has least so far.
#include <functional>
#include <map>
#include <queue>
#include <utility>

#include "enumerate/tree_size_estimator.hpp"

namespace polyad {
namespace {

/// Every shard pays for the partition, so each of its two steps gets a small share of a shard's work.
double budget_for(const TreeSizeEstimator& estimator, Shard shard) {
  return std::min(0.02 * estimator.figures().ticks / shard.count, 0x1p28);
}

void sample_within_budget(TreeSizeEstimator& estimator, const Problem& problem, Shard shard) {
  constexpr double most_ticks = 0x1p30;
  constexpr double widest_beam = 8192;
  const auto cost = [&] { return static_cast<double>(estimator.cost()); };
  double beam = 4;
  while (beam <= widest_beam && !problem.stopped()) {
    const double before = cost();
    estimator.start_round(beam);
    while (estimator.step()) {
      if (cost() > most_ticks || problem.stopped()) return;
    }
    const double growth = std::min(4.0, (budget_for(estimator, shard) - cost()) / (cost() - before + 1) / 2);
    if (growth < 1) return;
    beam *= 2 * growth;
  }
}

class Partitioner {
 public:
  Partitioner(const Problem& problem, PlanRange plan, const TreeSizeEstimator& estimator, Shard shard)
      : problem_(problem),
        estimator_(estimator),
        shard_(shard),
        assignment_(shard),
        worker_(problem, [](Record /*found*/, bool) {}, {}) {
    // The beam has run through the heavy nodes, wherever its estimates are off, so all shards search all its
    // nodes.
    std::vector<ShardAssignment::Place> places;
    std::map<std::uint32_t, double> slice_ticks;
    for (const TreeSizeEstimator::Node& node : estimator.nodes()) {
      slice_ticks[node.slice] += node.figures.ticks;
      const auto place = [&] {
        return node.parent ? assignment_.add_child(places[*node.parent], node.child)
                           : assignment_.add_root(plan[node.slice].slice);
      };
      places.push_back(node.children > 0 ? place() : ShardAssignment::ours);
    }
    // A narrow beam leaves most slices near their roots, so none is taken to be lighter than its like.
    for (const TreeSizeEstimator::Node& root : estimator.nodes()) {
      if (root.parent) break;
      branches_.emplace(std::max(slice_ticks[root.slice], estimator.work_below(root.stratum).value_or(0)),
                        Branch{{plan[root.slice].slice}, 0, root.children});
    }
  }

  ShardAssignment partition() && {
    const double ticks_of_a_shard = estimator_.figures().ticks / shard_.count;
    std::vector<std::pair<double, Branch>> pieces;
    while (!branches_.empty() && !problem_.stopped()) {
      auto heaviest = branches_.extract(branches_.begin());
      if (heaviest.key() < ticks_of_a_shard / finest) break;
      const bool is_due = heaviest.key() > ticks_of_a_shard / coarsest
                              ? cost_ < 0x1p29
                              : cost_ < budget_for(estimator_, shard_);
      if (is_due && heaviest.mapped().children > 0) {
        open(heaviest.mapped(), heaviest.key());
      } else if (!heaviest.mapped().unit.path.empty()) {
        pieces.emplace_back(heaviest.key(), std::move(heaviest.mapped()));
      }
    }
    deal(pieces);
    return std::move(assignment_);
  }

 private:
  /// A shard's work is divided into a number of pieces between these two.
  static constexpr double coarsest = 32;
  static constexpr double finest = 256;

  struct Branch {
    Unit unit;
    ShardAssignment::Place parent;
    std::uint32_t children;
  };

  void open(const Branch& branch, double ticks) {
    const std::vector<std::uint32_t>& path = branch.unit.path;
    const ShardAssignment::Place place = path.empty() ? assignment_.add_root(branch.unit.slice)
                                                      : assignment_.add_child(branch.parent, path.back());
    // Very many children balance by themselves, but for the last few, which may be heavy.
    constexpr std::uint32_t most_children = 256;
    Unit unit = branch.unit;
    if (branch.children > most_children) unit.first_child = branch.children - (most_children / 8);
    Probe probe;
    const Statistics stats = worker_.run(unit, &probe);
    cost_ += static_cast<double>(stats.ticks + probe.replay_ticks + problem_.tuples_of(unit.slice).size());

    for (const ProbedChild& seen : probe.children) {
      const auto expected = estimator_.work_below(
          Stratum::of(static_cast<std::uint32_t>(path.size()) + 1, seen.features, seen.density));
      // The strata near the root mix unlike slices, but there the last child has nearly all the work.
      const bool is_only_heir = path.size() < 2 && &seen == &probe.children.back();
      Branch child{branch.unit, place, seen.children};
      child.unit.path.push_back(seen.child);
      branches_.emplace(is_only_heir ? ticks : std::min(expected.value_or(ticks / 4), ticks),
                        std::move(child));
    }
  }

  void deal(const std::vector<std::pair<double, Branch>>& pieces) {
    using Load = std::pair<double, std::uint32_t>;
    std::priority_queue<Load, std::vector<Load>, std::greater<>> loads;
    for (std::uint32_t index = 0; index < shard_.count; ++index) loads.emplace(0, index);
    for (const auto& [ticks, branch] : pieces) {
      const auto [load, index] = loads.top();
      if (!assignment_.give(branch.parent, branch.unit.path.back(), index)) continue;
      loads.pop();
      loads.emplace(load + ticks, index);
    }
  }

  const Problem& problem_;
  const TreeSizeEstimator& estimator_;
  Shard shard_;
  ShardAssignment assignment_;
  Worker worker_;
  double cost_ = 0;
  /// The branches are sorted by the work that is expected below them. Equal ones stay in the order in which
  /// they came.
  std::multimap<double, Branch, std::greater<>> branches_;
};

}  // namespace

ShardAssignment partition_plan(Problem problem, std::span<const PlannedSlice> plan, Shard shard) {
  problem.mode = Mode::count;
  TreeSizeEstimator estimator(problem, plan, 0);
  sample_within_budget(estimator, problem, shard);
  return Partitioner(problem, plan, estimator, shard).partition();
}

}  // namespace polyad
