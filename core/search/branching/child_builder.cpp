#include "search/branching/child_builder.hpp"

#include <algorithm>
#include <utility>

namespace polyad {

bool ChildBuilder::build(const Branching& branching, std::uint32_t index, Subcontext& child) {
  branching_ = &branching;
  make_room();
  const Local pivot = branching.pivots[index];
  child.reset(branching.node);
  Axis& branched = child.add_axis(axis().dimension);

  layer_.clear();
  for (const std::uint32_t fibre : branching.layers[pivot])
    layer_.push_back({branching.fibres[fibre], branching.open[fibre] != 0});
  trimmer_.trim(layer_, branching.rank, pivot);
  count_support();
  const bool viable = assign_roles(pivot, child, branched);
  if (viable) copy_fibres(child, branched);
  for (const Local member : touched_) {
    support_[member] = 0;
    renumbered_[member] = unseen;
  }
  if (!viable) return false;

  for (std::size_t a = 0; a < branching.node->axes().size(); ++a) {
    if (a == branching.axis_index) continue;
    Axis& copy = child.add_axis(branching.node->axes()[a].dimension);
    copy.coordinates.resize(child.tuple_count());
    copy_other_axis(a, copy);
  }
  child.finish();
  return true;
}

void ChildBuilder::shrink() {
  trimmer_ = FibreTrimmer(trimmer_.high_degree_length());
  free_memory_of(touched_, layer_, copied_);
}

void ChildBuilder::make_room() {
  if (support_.size() < axis().size()) {
    support_.resize(axis().size());
    is_needed_.resize(axis().size());
    renumbered_.resize(axis().size(), unseen);
  }
  for (const Axis& other : branching_->node->axes()) {
    if (&other != &axis() && renumbered_across_.size() < other.size())
      renumbered_across_.resize(other.size(), unseen);
  }
}

/// Counts each member's tuples on the open fibres, and lists the members that have any.
void ChildBuilder::count_support() {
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

/// An excluded member tells nothing if another excluded one lies on all its fibres. Nested members would pile
/// up in every child, so each is compared with the one that is on the most fibres.
void ChildBuilder::drop_dominated(Local pivot) {
  const auto excluded_support = [&](Local member) {
    return branching_->rank[member] < branching_->rank[pivot] ? support_[member] : 0;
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
    if (std::exchange(is_needed_[member], 0) == 0 && branching_->rank[member] < branching_->rank[pivot] &&
        member != widest)
      support_[member] = 0;
  }
}

/// A member on all the open fibres fits every box: it joins the core or, if excluded, ends the child.
/// One on too few of them fits no result, and is dropped.
bool ChildBuilder::assign_roles(Local pivot, Subcontext& child, Axis& branched) {
  const std::uint32_t open_fibres = support_[pivot];
  if (open_fibres < branching_->least_support) return false;
  if (tuples_read_ >= trimmer_.high_degree_length()) drop_dominated(pivot);
  branched.add({.role = Role::core, .support = open_fibres});
  merged_ = 0;
  for (const Local local : touched_) {
    if (support_[local] < branching_->least_support) continue;
    Member member = axis().members[local];
    member.support = support_[local];
    if (branching_->rank[local] < branching_->rank[pivot]) member.role = Role::excluded;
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
void ChildBuilder::copy_fibres(Subcontext& child, Axis& branched) {
  const auto signatures = branching_->node->signatures();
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

void ChildBuilder::copy_other_axis(std::size_t a, Axis& copy) {
  const Axis& original = branching_->node->axes()[a];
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
  renumbered_across_[core] = unseen;
}

}  // namespace polyad
