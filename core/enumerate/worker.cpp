#include "enumerate/worker.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "search/bounds.hpp"

namespace polyad {

Worker::Worker(const Problem& problem, Extender::Report report, SearchCursor::Split split)
    : problem_(problem),
      cursor_(problem, std::move(split)),
      extender_(problem, cursor_, stats_, std::move(report)),
      thin_concepts_(problem, extender_),
      loader_(problem),
      planner_(problem),
      builder_(problem),
      kernels_(make_kernels(problem, cursor_, extender_)) {}

Statistics Worker::run(const Unit& unit, Probe* probe) {
  const TupleSpan tuples = problem_.tuples_of(unit.slice);
  const std::uint32_t children = children_of_root(tuples.size());

  stats_ = {};
  extender_.start(unit.slice);
  cursor_.start(unit, probe);
  cursor_.children(children, {NodeFeatures::Kind::slice, static_cast<std::uint32_t>(tuples.size())},
                   [&](std::uint32_t child) {
                     if (child + 1 == children) {
                       search_thick_concepts(unit.slice);
                       return;
                     }
                     // A thin concept is wide in one dimension at most.
                     if (is_thick(extender_.rule().must_be_wide())) return;
                     const auto rest = tuples.part(child * block, tuples.size());
                     const std::size_t count = std::min(block, rest.size());
                     thin_concepts_.report(rest, count, dimension_of(unit.slice));
                     cursor_.count_nodes(1, 4 * count);
                     extender_.count_reads(count);
                   });
  extender_.finish();
  stats_.search_nodes = cursor_.nodes();
  stats_.ticks = cursor_.ticks();
  return stats_;
}

// The root is kept for the next unit of its slice. It costs no ticks, so keeping it changes no split.
void Worker::search_thick_concepts(std::optional<Element> slice) {
  Level& root = levels_.front();
  if (!loaded_ || loaded_slice_ != slice) {
    root.release();
    const std::size_t tuples = problem_.tuples_of(slice).size();
    root.node.build(cursor_, tuples,
                    [&](Node& node) { node.is_viable = loader_.load(slice, node.subcontext); });
    if (root.node.is_shared()) loader_.shrink();
    loaded_ = true;
    loaded_slice_ = slice;
  }
  if (root.node->is_viable) visit_node(0);
}

void Worker::visit_node(std::size_t depth) {
  const Subcontext& node = levels_[depth].node->subcontext;
  assert(node.keeps_its_invariants());
  cursor_.move_into(node);
  cursor_.count_nodes(1, 8);
  if (!can_hold_a_result(problem_.selection, node, dimension_of(loaded_slice_)) ||
      !may_be_within_bounds(problem_, node))
    return;
  if ((extender_.rule().must_be_wide() & ~possibly_wide(node)) != 0) return;

  const auto has_choice = [](const Axis& axis) { return axis.candidates > 0; };
  if (std::ranges::count_if(node.axes(), has_choice) <= 1) {
    report_only_box(node);
    return;
  }
  Level& level = levels_[depth];
  if (!level.prepared) prepare(level);
  if (depth > 0) cursor_.spend(std::uint64_t{2} * node.tuple_count());
  level.kernel != nullptr ? level.kernel->search() : branch(depth);
}

void Worker::prepare(Level& level) {
  const Subcontext& node = level.node->subcontext;
  const auto fitting = std::ranges::find_if(kernels_, [&](const auto& kernel) { return kernel->load(node); });
  level.kernel = fitting != kernels_.end() ? fitting->get() : nullptr;
  level.prepared = true;
  if (level.kernel != nullptr) return;
  level.branching.build(cursor_, node.tuple_count(),
                        [&](Branching& branching) { planner_.plan(node, branching); });
  if (level.branching.is_shared()) planner_ = BranchingPlanner(problem_);
}

// Elements of one axis never rule each other out, so with candidates on one axis only, all of them join.
void Worker::report_only_box(const Subcontext& node) {
  extender_.begin(node);
  for (const Axis& axis : node.axes()) {
    for (Local member = 0; member < axis.size(); ++member) {
      if (axis.members[member].role == Role::candidate) extender_.add(axis, member);
    }
  }
  Signature signature = all_ones;
  for (std::uint32_t t = 0; t < node.tuple_count() && signature != 0; ++t) {
    const auto excludes = [&](const Axis& axis) { return axis.excludes_tuple(t); };
    if (std::ranges::none_of(node.axes(), excludes)) signature &= node.signatures()[t];
    extender_.count_reads(1);
  }
  extender_.extend(extender_.rule().height_by(signature));
}

void Worker::branch(std::size_t depth) {
  if (levels_.size() == depth + 1) levels_.emplace_back();
  const NodeData<Branching>& branching = levels_[depth].branching;
  Level& below = levels_[depth + 1];
  // Nodes mostly shrink fast. In a nearly full context they do not, and each level holds most of the slice
  // again.
  constexpr std::size_t few_tuples = 1'000'000;
  below.tuples_above = levels_[depth].tuples_above + branching->node->tuple_count();
  if (below.tuples_above > std::max(few_tuples, 2 * levels_[1].tuples_above) && problem_.call != nullptr)
    problem_.call->check_memory();
  const auto visit = [&](std::uint32_t child) {
    below.node.build(cursor_, branching.is_shared() ? branching->tuples_through(child) : 0, [&](Node& node) {
      node.is_viable = builder_.build(*branching, child, node.subcontext);
      node.tuples_read = builder_.tuples_read();
    });
    if (below.node.is_shared()) builder_.shrink();
    cursor_.spend(below.node->tuples_read);
    if (below.node->is_viable) visit_node(depth + 1);
    below.release();
  };
  cursor_.children(branching->child_count(), {NodeFeatures::Kind::lists, branching->node->tuple_count()},
                   visit);
}

}  // namespace polyad
