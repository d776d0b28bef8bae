// A survey tells how much work to expect below a node. The heaviest branch is opened again and again, until
// all are small against a shard. Each large one then goes to the shard that has least so far.
#include "enumerate/partition.hpp"

#include <algorithm>
#include <functional>
#include <map>
#include <queue>
#include <utility>
#include <vector>

#include "enumerate/tree_size_estimator.hpp"

namespace polyad {
namespace {

/// Every shard pays for the cut, so each of its two steps gets a small share of a shard's work.
double budget_for(const Survey& survey, Shard shard) {
  return std::min(0.02 * survey.figures().ticks / shard.count, 0x1p28);
}

void survey_within_budget(Survey& survey, const Problem& problem, Shard shard) {
  constexpr double most_ticks = 0x1p30;
  constexpr double widest_beam = 8192;
  const auto cost = [&] { return static_cast<double>(survey.cost()); };
  double beam = 4;
  while (beam <= widest_beam && !problem.stopped()) {
    const double before = cost();
    survey.start_round(beam);
    while (survey.step()) {
      if (cost() > most_ticks || problem.stopped()) return;
    }
    const double growth = std::min(4.0, (budget_for(survey, shard) - cost()) / (cost() - before + 1) / 2);
    if (growth < 1) return;
    beam *= 2 * growth;
  }
}

class Cutter {
 public:
  Cutter(const Problem& problem, Batch plan, const Survey& survey, Shard shard)
      : problem_(problem),
        survey_(survey),
        shard_(shard),
        share_(shard),
        worker_(problem, [](const Concept&, bool) {}, {}) {
    // The beam has run through the heavy nodes, wherever its estimates are off, so all of it joins the top.
    std::vector<Share::Place> places;
    std::map<std::uint32_t, double> slice_ticks;
    for (const Survey::Node& node : survey.nodes()) {
      slice_ticks[node.slice] += node.figures.ticks;
      const auto place = [&] {
        return node.parent ? share_.add_child(places[*node.parent], node.child)
                           : share_.add_root(plan[node.slice].slice);
      };
      places.push_back(node.children > 0 ? place() : Share::ours);
    }
    // A narrow beam leaves most slices near their roots, so none is taken to be lighter than its like.
    for (const Survey::Node& root : survey.nodes()) {
      if (root.parent) break;
      branches_.emplace(std::max(slice_ticks[root.slice], survey.work_below(root.stratum).value_or(0)),
                        Branch{{plan[root.slice].slice}, 0, root.children});
    }
  }

  Share cut() && {
    const double ticks_of_a_shard = survey_.figures().ticks / shard_.count;
    std::vector<std::pair<double, Branch>> pieces;
    while (!branches_.empty() && !problem_.stopped()) {
      auto heaviest = branches_.extract(branches_.begin());
      if (heaviest.key() < ticks_of_a_shard / finest) break;
      const bool is_due =
          heaviest.key() > ticks_of_a_shard / coarsest ? cost_ < 0x1p29 : cost_ < budget_for(survey_, shard_);
      if (is_due && heaviest.mapped().children > 0) {
        open(heaviest.mapped(), heaviest.key());
      } else if (!heaviest.mapped().unit.path.empty()) {
        pieces.emplace_back(heaviest.key(), std::move(heaviest.mapped()));
      }
    }
    deal(pieces);
    return std::move(share_);
  }

 private:
  /// Into how many pieces a shard's work is cut.
  static constexpr double coarsest = 32;
  static constexpr double finest = 256;

  struct Branch {
    Unit unit;
    Share::Place parent;
    std::uint32_t children;
  };

  void open(const Branch& branch, double ticks) {
    const std::vector<std::uint32_t>& path = branch.unit.path;
    const Share::Place place =
        path.empty() ? share_.add_root(branch.unit.slice) : share_.add_child(branch.parent, path.back());
    // Very many children balance by themselves, but for the last few, which may be heavy.
    constexpr std::uint32_t most_children = 256;
    Unit unit = branch.unit;
    if (branch.children > most_children) unit.first_child = branch.children - (most_children / 8);
    Glance glance;
    const Tally tally = worker_.run(unit, &glance);
    cost_ += static_cast<double>(tally.ticks + glance.replay_ticks + problem_.tuples_of(unit.slice).size());

    for (const Sighting& seen : glance.sightings) {
      const auto expected = survey_.work_below(
          Stratum::of(static_cast<std::uint32_t>(path.size()) + 1, seen.bulk, seen.density));
      // The strata near the root mix unlike slices, but there the last child has nearly all the work.
      const bool is_only_heir = path.size() < 2 && &seen == &glance.sightings.back();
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
      if (!share_.give(branch.parent, branch.unit.path.back(), index)) continue;
      loads.pop();
      loads.emplace(load + ticks, index);
    }
  }

  const Problem& problem_;
  const Survey& survey_;
  Shard shard_;
  Share share_;
  Worker worker_;
  double cost_ = 0;
  /// By the work that is expected below. Equal ones stay in the order in which they came.
  std::multimap<double, Branch, std::greater<>> branches_;
};

}  // namespace

Share cut_share(Problem problem, std::span<const PlannedSlice> plan, Shard shard) {
  problem.mode = Mode::count;
  Survey survey(problem, plan, 0);
  survey_within_budget(survey, problem, shard);
  return Cutter(problem, plan, survey, shard).cut();
}

}  // namespace polyad
