// The paper leaves T(C) to any known algorithm. This is the first that it cites, Data-Peeler (Cerf, Besson,
// Robardet and Boulicaut, 2009), at its plainest: take one undecided element, and try with it and without it.
#include <algorithm>
#include <optional>

#include "paper/algorithms.hpp"

namespace polyad::paper {
namespace {

/// Every element of `undecided` and of `refused` fits `chosen`.
struct Node {
  Box chosen;
  Box undecided;
  Box refused;
};

/// The dimension to branch on: the one with the fewest undecided elements, those with none chosen first.
std::optional<std::size_t> next_dimension(const Node& node) {
  const auto cost = [&](std::size_t i) { return std::pair(node.chosen[i].any(), node.undecided[i].count()); };
  std::optional<std::size_t> best;
  for (std::size_t i = 0; i < node.chosen.size(); ++i) {
    if (node.undecided[i].any() && (!best || cost(i) < cost(*best))) best = i;
  }
  return best;
}

/// Whether a refused element fits every box below the node, so that none of them is maximal.
bool hopeless(const Relation& relation, const Node& node) {
  Box largest = node.chosen;
  for (std::size_t i = 0; i < largest.size(); ++i) largest[i] |= node.undecided[i];
  for (std::size_t i = 0; i < largest.size(); ++i) {
    const auto fits = [&](Id y) { return relation.fits(largest, i, y); };
    if (std::ranges::any_of(elements_of(node.refused[i]), fits)) return true;
  }
  return false;
}

Node with_element(const Relation& relation, Node node, std::size_t i, std::size_t x) {
  // Whatever fits the chosen box only has to be tried against its new layer.
  Box layer = node.chosen;
  layer[i].reset().set(x);
  for (std::size_t j = 0; j < layer.size(); ++j) {
    if (j == i) continue;
    for (Set* const set : {&node.undecided[j], &node.refused[j]}) {
      for (const Id y : elements_of(*set)) set->set(y, relation.fits(layer, j, y));
    }
  }
  node.chosen[i].set(x);
  return node;
}

}  // namespace

std::vector<Box> concepts(const Relation& relation, Work& work) {
  Box nothing;
  for (std::size_t i = 0; i < relation.arity(); ++i) nothing.emplace_back(relation.size(i));
  Node root{nothing, nothing, nothing};
  for (std::size_t i = 0; i < relation.arity(); ++i) {
    for (Id y = 0; y < relation.size(i); ++y) root.undecided[i][y] = relation.fits(nothing, i, y);
  }

  std::vector<Box> found;
  for (std::vector<Node> stack{root}; !stack.empty() && !work.must_stop(); ++work.stats.search_nodes) {
    Node node = std::move(stack.back());
    stack.pop_back();
    if (hopeless(relation, node)) continue;
    const auto i = next_dimension(node);
    if (!i) {
      found.push_back(std::move(node.chosen));
      continue;
    }
    const std::size_t x = node.undecided[*i].find_first();
    node.undecided[*i].reset(x);
    Node with = with_element(relation, node, *i, x);
    node.refused[*i].set(x);
    stack.push_back(std::move(node));
    stack.push_back(std::move(with));
  }
  return found;
}

}  // namespace polyad::paper
