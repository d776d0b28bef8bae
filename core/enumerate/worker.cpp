#include "enumerate/worker.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

#include "search/bounds.hpp"

namespace polyad::inline enumerate {

Worker::Worker(const Problem& problem, Extender::Report report, SearchCursor::Split split)
    : problem_(problem),
      cursor_(problem, std::move(split)),
      extender_(problem, stats_, std::move(report)),
      thin_concepts_(problem, extender_),
      loader_(problem),
      kernels_(make_kernels(problem, cursor_, extender_)) {
  levels_.emplace_back(problem);
}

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
  if (!loaded_ || loaded_slice_ != slice) {
    loaded_ = loader_.load(slice, levels_.front().node);
    loaded_slice_ = slice;
    levels_.front().prepared = false;
  }
  if (loaded_) visit_node(0);
}

void Worker::visit_node(std::size_t depth) {
  const Subcontext& node = levels_[depth].node;
  assert(node.keeps_its_invariants());
  cursor_.move_into(node);
  cursor_.count_nodes(1, 8);
  if (!can_hold_a_result(problem_.selection, node, dimension_of(loaded_slice_))) return;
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
  const auto fitting =
      std::ranges::find_if(kernels_, [&](const auto& kernel) { return kernel->load(level.node); });
  level.kernel = fitting != kernels_.end() ? fitting->get() : nullptr;
  if (level.kernel == nullptr) level.branching.prepare(level.node);
  level.prepared = true;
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
  if (levels_.size() == depth + 1) levels_.emplace_back(problem_);
  Level& level = levels_[depth];
  Level& below = levels_[depth + 1];
  cursor_.children(level.branching.child_count(), {NodeFeatures::Kind::lists, level.node.tuple_count()},
                   [&](std::uint32_t child) {
                     const bool viable = level.branching.build_child(child, below.node);
                     cursor_.spend(level.branching.tuples_read());
                     below.prepared = false;
                     if (viable) visit_node(depth + 1);
                   });
}

}  // namespace polyad::inline enumerate
