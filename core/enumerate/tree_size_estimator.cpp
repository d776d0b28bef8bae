#include "enumerate/tree_size_estimator.hpp"

#include <utility>

namespace polyad {

TreeSizeEstimator::TreeSizeEstimator(const Problem& problem, std::span<const PlannedSlice> plan,
                                     std::uint64_t seed, Report report)
    : plan_(plan),
      report_(std::move(report)),
      worker_(problem, [this](Record found, bool /*unique*/) { report_(found, weight_); }, {}),
      random_(seed) {}

void TreeSizeEstimator::start_round(double beam) {
  beam_ = beam;
  figures_ = {};
  nodes_.clear();
  next_level_.clear();
  next_ = 0;
  // The size of a slice says little of its work, so the largest are all looked at.
  const double looked_at = 128 + (4 * beam);
  for (std::uint32_t k = 0; k < plan_.size(); ++k) {
    const std::uint32_t tuples = plan_[k].tuples;
    const Stratum stratum = Stratum::of(0, {NodeFeatures::Kind::slice, tuples}, 0);
    (k < looked_at ? nodes_ : next_level_)
        .push_back({k, std::nullopt, 0, Worker::children_of_root(tuples), stratum, 1});
  }
  cost_ += plan_.size();
  choose_next_level();
}

bool TreeSizeEstimator::step() {
  if (next_ == nodes_.size()) choose_next_level();
  if (next_ < nodes_.size()) {
    probe_node(static_cast<std::uint32_t>(next_++));
    return true;
  }
  strata_.end_round();
  expected_ticks_ = std::max(figures_.ticks, expected_ticks_ / 2);
  return false;
}

void TreeSizeEstimator::choose_next_level() {
  std::ranges::stable_sort(next_level_, {}, &Node::stratum);
  std::vector<std::span<const Node>> strata;
  for (auto first = next_level_.begin(); first != next_level_.end(); first += std::ssize(strata.back()))
    strata.emplace_back(first, std::ranges::upper_bound(next_level_, first->stratum, {}, &Node::stratum));
  // Part of the beam is spread evenly, in case the earlier rounds have misjudged a stratum.
  for (const auto alike : strata) choose_among(alike, beam_ / 8 / static_cast<double>(strata.size()));
  next_level_.clear();
  // The worker keeps its slice from one probe to the next.
  std::ranges::stable_sort(std::span(nodes_).subspan(next_), {}, &Node::slice);
}

// This is systematic sampling, with chances in proportion to the weights.
void TreeSizeEstimator::choose_among(std::span<const Node> alike, double least) {
  double total = 0;
  for (const Node& node : alike) total += node.weight;
  const auto work = strata_.work_below(alike.front().stratum);
  const double wanted = least + (work ? beam_ * std::min(1.0, total * *work / (expected_ticks_ + 1)) : 1);
  const double step = wanted < static_cast<double>(alike.size()) ? total / wanted : 0;

  double gap = step * static_cast<double>(random_() >> 11U) * 0x1p-53;
  for (const Node& node : alike) {
    if (node.weight < step) {
      gap -= node.weight;
      if (gap >= 0) continue;
      gap += step;
    }
    nodes_.emplace_back(node).weight = std::max(node.weight, step);
  }
}

void TreeSizeEstimator::probe_node(std::uint32_t index) {
  const Node node = nodes_[index];
  Unit unit{.slice = plan_[node.slice].slice};
  for (const Node* on_path = &node; on_path->parent; on_path = &nodes_[*on_path->parent])
    unit.path.push_back(on_path->child);
  std::ranges::reverse(unit.path);
  strata_.note_node(node.stratum, node.weight);
  if (index == 0 || nodes_[index - 1].slice != node.slice)
    cost_ += std::uint64_t{4} * plan_[node.slice].tuples;

  // Of very many children, those at the ends are the likeliest to be heavy. The others are sampled.
  constexpr std::uint32_t at_each_end = 32;
  const auto stride = static_cast<std::uint32_t>(node.children / (256 + (2 * beam_)));
  if (stride <= 1) {
    probe_children(index, unit, 0, node.children, 1);
    return;
  }
  const std::uint32_t end = node.children - at_each_end;
  probe_children(index, unit, 0, at_each_end, 1);
  probe_children(index, unit, at_each_end + static_cast<std::uint32_t>(random_() % stride), end, stride);
  probe_children(index, unit, end, node.children, 1);
}

void TreeSizeEstimator::probe_children(std::uint32_t index, Unit& unit, std::uint32_t first,
                                       std::uint32_t end, std::uint32_t stride) {
  Node& node = nodes_[index];
  unit.first_child = first;
  unit.end_child = end;
  weight_ = node.weight * stride;
  probe_.stride = stride;
  probe_.children.clear();
  const Statistics stats = worker_.run(unit, &probe_);
  constexpr std::uint64_t ticks_for_bookkeeping = 200;
  cost_ += ticks_for_bookkeeping + probe_.replay_ticks + stats.ticks;

  const double ticks = weight_ * static_cast<double>(stats.ticks);
  for (Figures* const figures : {&node.figures, &figures_}) {
    figures->results += weight_ * static_cast<double>(stats.reported);
    figures->ticks += ticks;
  }
  strata_.note_work(node.stratum, ticks);
  for (const ProbedChild& seen : probe_.children) {
    const Stratum stratum = Stratum::of(node.stratum.depth + 1, seen.features, seen.density);
    next_level_.push_back({node.slice, index, seen.child, seen.children, stratum, weight_});
    strata_.note_child(node.stratum, stratum, weight_);
  }
}

}  // namespace polyad
