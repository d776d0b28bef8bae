#include "search/branching/branching.hpp"

#include <algorithm>
#include <limits>
#include <tuple>
#include <utility>

#include "search/bounds.hpp"
#include "support/hash.hpp"

namespace polyad::inline search::inline branching {
namespace {

constexpr std::uint32_t unseen = std::numeric_limits<std::uint32_t>::max();
constexpr Local core = 0;

}  // namespace

void Branching::prepare(const Subcontext& node) {
  node_ = &node;
  axis_ = chooser_.choose(node);
  least_support_ = least_support(selection_, node, axis());
  group_into_fibres();
  order_candidates();

  support_.assign(axis().size(), 0);
  is_needed_.assign(axis().size(), 0);
  renumbered_.assign(axis().size(), unseen);
  renumbered_across_.assign(std::ranges::max_element(node.axes(), {}, &Axis::size)->size(), unseen);
}

void Branching::group_into_fibres() {
  const std::uint32_t fibre_count = number_fibres();
  const std::vector<Local>& along = axis().coordinates;
  fibres_.assign(fibre_count, fibre_of_, [&](std::uint32_t t) { return Entry{along[t], t}; });
  layers_.assign(axis().size(), along, [&](std::uint32_t t) { return fibre_of_[t]; });
  for (std::uint32_t f = 0; f < fibre_count; ++f) {
    if (fibres_[f].size() >= trimmer_.high_degree_length() &&
        !std::ranges::is_sorted(fibres_[f], {}, &Entry::member))
      std::ranges::sort(fibres_.to_change(f), {}, &Entry::member);
  }

  open_.assign(fibre_count, 1);
  for (const Axis& other : node_->axes()) {
    if (&other == &axis() || !other.has_excluded()) continue;
    for (std::uint32_t f = 0; f < fibre_count; ++f) {
      if (other.excludes_tuple(fibres_[f].front().tuple)) open_[f] = 0;
    }
  }
}

std::uint32_t Branching::number_fibres() {
  const auto axes = node_->axes();
  if (axes.size() == 2) {
    fibre_of_ = axes[1 - axis_].coordinates;
    return axes[1 - axis_].size();
  }
  const auto same_fibre = [&](std::uint32_t s, std::uint32_t t) {
    return hashes_[s] == hashes_[t] && std::ranges::all_of(axes, [&](const Axis& other) {
             return &other == &axis() || other.coordinates[s] == other.coordinates[t];
           });
  };
  hash_fibres(*node_, axis_, hashes_);
  slots_.assign(slots_for(hashes_.size()), unseen);
  fibre_of_.resize(hashes_.size());
  const std::size_t last = slots_.size() - 1;
  std::uint32_t fibre_count = 0;
  for (std::uint32_t t = 0; t < hashes_.size(); ++t) {
    std::size_t slot = hashes_[t] & last;
    while (slots_[slot] != unseen && !same_fibre(slots_[slot], t)) slot = (slot + 1) & last;
    if (slots_[slot] == unseen) {
      slots_[slot] = t;
      fibre_of_[t] = fibre_count++;
    } else {
      fibre_of_[t] = fibre_of_[slots_[slot]];
    }
  }
  return fibre_count;
}

// Small layers go first, so that the children with many candidates left have few fibres.
void Branching::order_candidates() {
  candidates_.clear();
  for (Local member = 0; member < axis().size(); ++member) {
    if (axis().members[member].role != Role::candidate || axis().members[member].support < least_support_)
      continue;
    std::uint32_t hash = 0;
    for (const std::uint32_t fibre : layers_[member]) hash += static_cast<std::uint32_t>(mix(0, fibre));
    candidates_.push_back({(layers_[member].size() << 32U) | hash, member});
  }
  std::ranges::sort(candidates_, {}, [](Candidate c) { return std::tuple(c.order, c.member); });

  rank_.assign(axis().size(), 0);
  pivots_.clear();
  for (std::uint32_t k = 0; k < candidates_.size(); ++k) {
    const Local member = candidates_[k].member;
    rank_[member] = k + 1;
    // A duplicate is in the same boxes as the candidate before it, so it is never their first.
    const bool is_duplicate = k > 0 && candidates_[k - 1].order == candidates_[k].order &&
                              std::ranges::equal(layers_[candidates_[k - 1].member], layers_[member]);
    if (!is_duplicate) pivots_.push_back(member);
  }
  if (axis().has_core()) {
    rank_[core] = unseen;
    pivots_.push_back(core);
  }
}

bool Branching::build_child(std::uint32_t index, Subcontext& child) {
  const Local pivot = pivots_[index];
  child.reset(node_);
  Axis& branched = child.add_axis(axis().dimension);

  layer_.clear();
  for (const std::uint32_t fibre : layers_[pivot]) layer_.push_back({fibres_[fibre], open_[fibre] != 0});
  trimmer_.trim(layer_, rank_, pivot);
  count_support();
  const bool viable = assign_roles(pivot, child, branched);
  if (viable) copy_fibres(child, branched);
  for (const Local member : touched_) {
    support_[member] = 0;
    renumbered_[member] = unseen;
  }
  if (!viable) return false;

  for (std::size_t a = 0; a < node_->axes().size(); ++a) {
    if (a == axis_) continue;
    Axis& copy = child.add_axis(node_->axes()[a].dimension);
    copy.coordinates.resize(child.tuple_count());
    copy_other_axis(a, copy);
  }
  child.finish();
  return true;
}

/// Counts each member's tuples on the open fibres, and lists the members that have any.
void Branching::count_support() {
  tuples_read_ = 0;
  for (const FibreView& fibre : layer_) tuples_read_ += fibre.entries.size();
  touched_.resize(std::min<std::size_t>(tuples_read_, axis().size()) + 1);
  std::size_t touched = 0;
  for (const FibreView& fibre : layer_) {
    if (!fibre.open) continue;
    for (const Entry entry : fibre.entries) {
      touched_[touched] = entry.member;
      touched += support_[entry.member]++ == 0 ? 1 : 0;
    }
  }
  touched_.resize(touched);
}

/// An excluded member tells nothing if another lies on all its fibres. Nested members would pile up in every
/// child, so the one on the most fibres is tried for that other.
void Branching::drop_dominated(Local pivot) {
  const auto excluded_support = [&](Local member) {
    return rank_[member] < rank_[pivot] ? support_[member] : 0;
  };
  const Local widest = std::ranges::max(touched_, {}, excluded_support);
  if (4 * std::size_t{excluded_support(widest)} < 3 * std::size_t{support_[pivot]} ||
      support_[widest] == support_[pivot])
    return;

  for (const FibreView& fibre : layer_) {
    if (!fibre.open || std::ranges::find(fibre.entries, widest, &Entry::member) != fibre.entries.end())
      continue;
    for (const Entry entry : fibre.entries) is_needed_[entry.member] = 1;
  }
  for (const Local member : touched_) {
    if (std::exchange(is_needed_[member], 0) == 0 && rank_[member] < rank_[pivot] && member != widest)
      support_[member] = 0;
  }
}

/// A member on all the open fibres fits every box: it joins the core or, if excluded, ends the child.
/// One on too few of them fits no result, and is dropped.
bool Branching::assign_roles(Local pivot, Subcontext& child, Axis& branched) {
  const std::uint32_t open_fibres = support_[pivot];
  if (open_fibres < least_support_) return false;
  if (tuples_read_ >= trimmer_.high_degree_length()) drop_dominated(pivot);
  branched.add({.role = Role::core, .support = open_fibres});
  merged_ = 0;
  for (const Local local : touched_) {
    if (support_[local] < least_support_) continue;
    Member member = axis().members[local];
    member.support = support_[local];
    if (rank_[local] < rank_[pivot]) member.role = Role::excluded;
    if (member.support < open_fibres) {
      renumbered_[local] = branched.add(member);
      continue;
    }
    if (member.role == Role::excluded) return false;
    if (member.role == Role::candidate) child.join_core({axis().dimension, member.id});
    renumbered_[local] = core;
    ++merged_;
  }
  return true;
}

/// Fills in the branching axis and the signatures, and notes each fibre for the other axes.
void Branching::copy_fibres(Subcontext& child, Axis& branched) {
  const auto signatures = node_->signatures();
  std::vector<Signature>& child_signatures = child.signatures_to_fill();
  child_signatures.resize(tuples_read_);
  branched.coordinates.resize(tuples_read_);
  copied_.clear();

  std::uint32_t end = 0;
  for (const FibreView& fibre : layer_) {
    const bool open = fibre.open;
    const std::uint32_t start = end++;
    Signature core_signature = all_ones;
    std::uint32_t in_core = 0;
    std::uint32_t unexcluded = 1;
    for (const Entry entry : fibre.entries) {
      const Local local = renumbered_[entry.member];
      if (local == unseen) continue;
      const bool excluded = branched.members[local].role == Role::excluded;
      if (local == core) {
        core_signature &= signatures[entry.tuple];
        ++in_core;
      } else if (open || !excluded) {
        branched.coordinates[end] = local;
        child_signatures[end++] = signatures[entry.tuple];
        unexcluded += excluded ? 0 : 1;
      }
    }
    if (in_core < merged_) {  // The fibre's excluded element does not fit the new core.
      end = start;
      continue;
    }
    branched.coordinates[start] = core;
    child_signatures[start] = core_signature;
    copied_.push_back({fibre.entries.front().tuple, end - start, unexcluded, open});
  }
  child_signatures.resize(end);
  branched.coordinates.resize(end);
}

void Branching::copy_other_axis(std::size_t a, Axis& copy) {
  const Axis& original = node_->axes()[a];
  const auto local_of = [&](Local member) {
    if (renumbered_across_[member] == unseen) {
      renumbered_across_[member] = copy.add(original.members[member]);
      copy.members.back().support = 0;
    }
    return renumbered_across_[member];
  };
  if (original.has_core()) local_of(core);

  auto next = copy.coordinates.begin();
  for (const CopiedFibre& fibre : copied_) {
    const Local local = local_of(original.coordinates[fibre.first_tuple]);
    next = std::fill_n(next, fibre.length, local);
    Member& member = copy.members[local];
    if (fibre.open || member.role == Role::excluded) member.support += fibre.unexcluded;
  }
  for (const CopiedFibre& fibre : copied_)
    renumbered_across_[original.coordinates[fibre.first_tuple]] = unseen;
}

}  // namespace polyad::inline search::inline branching
