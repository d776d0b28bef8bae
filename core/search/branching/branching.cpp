#include "search/branching/branching.hpp"

#include <algorithm>
#include <tuple>

#include "search/bounds.hpp"
#include "support/hash.hpp"

namespace polyad {

std::size_t Branching::tuples_through(std::uint32_t child) const {
  std::size_t tuples = 0;
  for (const std::uint32_t fibre : layers[pivots[child]]) tuples += fibres[fibre].size();
  return tuples;
}

void BranchingPlanner::plan(const Subcontext& node, Branching& branching) {
  branching.node = &node;
  branching.axis_index = chooser_.choose(node);
  branching.least_support = least_support(problem_->selection, node, branching.axis());
  group_into_fibres(branching);
  order_candidates(branching);
}

void BranchingPlanner::group_into_fibres(Branching& branching) {
  using Entry = FibreView::Entry;
  const std::uint32_t fibre_count = number_fibres(branching);
  const std::vector<Local>& along = branching.axis().coordinates;
  branching.fibres.assign(fibre_count, fibre_of_, [&](std::uint32_t t) { return Entry{along[t], t}; });
  branching.layers.assign(branching.axis().size(), along, [&](std::uint32_t t) { return fibre_of_[t]; });
  for (std::uint32_t f = 0; f < fibre_count; ++f) {
    if (branching.fibres[f].size() >= problem_->tuning.high_degree_length &&
        !std::ranges::is_sorted(branching.fibres[f], {}, &Entry::member))
      std::ranges::sort(branching.fibres.to_change(f), {}, &Entry::member);
  }

  branching.open.assign(fibre_count, 1);
  for (const Axis& other : branching.node->axes()) {
    if (&other == &branching.axis() || !other.has_excluded()) continue;
    for (std::uint32_t f = 0; f < fibre_count; ++f) {
      if (other.excludes_tuple(branching.fibres[f].front().tuple)) branching.open[f] = 0;
    }
  }
}

std::uint32_t BranchingPlanner::number_fibres(const Branching& branching) {
  const auto axes = branching.node->axes();
  if (axes.size() == 2) {
    fibre_of_ = axes[1 - branching.axis_index].coordinates;
    return axes[1 - branching.axis_index].size();
  }
  const auto same_fibre = [&](std::uint32_t s, std::uint32_t t) {
    return hashes_[s] == hashes_[t] && std::ranges::all_of(axes, [&](const Axis& other) {
             return &other == &branching.axis() || other.coordinates[s] == other.coordinates[t];
           });
  };
  hash_fibres(*branching.node, branching.axis_index, hashes_);
  slots_.assign(slots_for(hashes_.size()), unseen);
  fibre_of_.resize(hashes_.size());
  std::uint32_t fibre_count = 0;
  for (std::uint32_t t = 0; t < hashes_.size(); ++t) {
    std::uint32_t& first =
        find_slot(slots_, hashes_[t], [&](std::uint32_t s) { return s == unseen || same_fibre(s, t); });
    if (first == unseen) first = t;
    fibre_of_[t] = first == t ? fibre_count++ : fibre_of_[first];
  }
  return fibre_count;
}

// Small layers go first, so that the children with many candidates left have few fibres.
void BranchingPlanner::order_candidates(Branching& branching) {
  candidates_.clear();
  for (Local member = 0; member < branching.axis().size(); ++member) {
    if (branching.axis().members[member].role != Role::candidate ||
        branching.axis().members[member].support < branching.least_support)
      continue;
    std::uint32_t hash = 0;
    for (const std::uint32_t fibre : branching.layers[member])
      hash += static_cast<std::uint32_t>(mix(0, fibre));
    candidates_.push_back({(branching.layers[member].size() << 32U) | hash, member});
  }
  std::ranges::sort(candidates_, {}, [](Candidate c) { return std::tuple(c.order, c.member); });

  branching.rank.assign(branching.axis().size(), 0);
  branching.pivots.clear();
  for (std::uint32_t k = 0; k < candidates_.size(); ++k) {
    const Local member = candidates_[k].member;
    branching.rank[member] = k + 1;
    // A duplicate is in the same boxes as the candidate before it, so it is never their first.
    const bool is_duplicate =
        k > 0 && candidates_[k - 1].order == candidates_[k].order &&
        std::ranges::equal(branching.layers[candidates_[k - 1].member], branching.layers[member]);
    if (!is_duplicate) branching.pivots.push_back(member);
  }
  if (branching.axis().has_core()) {
    branching.rank[core] = unseen;
    branching.pivots.push_back(core);
  }
}

}  // namespace polyad
