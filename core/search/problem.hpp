#pragma once

#include <algorithm>
#include <cstdint>

#include <polyad/control.hpp>

#include "context/selection.hpp"
#include "index/index.hpp"
#include "search/run_control.hpp"
#include "search/tuning.hpp"
#include "search/unit.hpp"
#include "search/usable_tuples.hpp"

namespace polyad {

class ShardAssignment;
class SharedNodes;

/// What becomes of the introducers that several slices find.
enum class Mode : std::uint8_t {
  /// Each dimension reports a concept once, with the elements of that dimension that it introduces. The
  /// caller merges the reports. Where the search skips what is owned elsewhere, that goes only for the
  /// concepts with no lone element.
  merge,
  /// The owner rule: one slice reports a concept, with all that it introduces, and no other slice does.
  own,
  /// The search follows the owner rule, and only counts the results.
  count,
};

/// All that the workers of one run share.
struct Problem {
  const Context& context;
  const Index& index;
  const Selection& selection;
  Mode mode = Mode::merge;
  Kernel kernel = Kernel::portable;
  Tuning tuning{};
  const RunControl* run_control = nullptr;
  /// It is null unless the run is one shard of several.
  const ShardAssignment* assignment = nullptr;
  /// Whether to count each dimension's introducers, also those that another dimension owns.
  bool is_measured = false;
  /// It is null for a single thread, and is the one thing here that the workers change.
  SharedNodes* shared_nodes = nullptr;
  /// It is null if all tuples are usable.
  const UsableTuples* usable_tuples = nullptr;
  /// A search whose nodes pile up checks the memory of this call, unless it is null.
  const Call* call = nullptr;
  /// Whether the search heeds the least area of the run control.
  bool is_bounded_by_top = false;

  /// The least area may rise at any moment. So it only makes the search skip nodes, and never changes their
  /// children.
  [[nodiscard]] std::uint64_t least_area() const {
    return is_bounded_by_top ? std::max(selection.least_area(), run_control->least_area())
                             : selection.least_area();
  }
  [[nodiscard]] bool has_least_area() const { return is_bounded_by_top || selection.least_area() > 1; }
  [[nodiscard]] bool is_usable(TupleId t) const { return usable_tuples == nullptr || usable_tuples->has(t); }

  /// Under the owner rule, a slice has no use for its concepts with one element in an earlier dimension. With
  /// three axes or more those are most of them, so the search passes them by, though it then cannot count
  /// them. It numbers the children of its nodes as ever, so a shard has the same results either way.
  [[nodiscard]] bool skips_owned_elsewhere() const { return !is_measured && context.arity() > 3; }

  /// The tuples of a slice, or all tuples if no slice is given.
  [[nodiscard]] TupleSpan tuples_of(std::optional<Element> slice) const {
    return slice ? index.slices(slice->dimension).of(slice->id) : index.slices(0).order();
  }
  [[nodiscard]] RunState state() const {
    return run_control != nullptr ? run_control->state() : RunState::run;
  }
  [[nodiscard]] bool stopped() const { return state() == RunState::stop; }
};

}  // namespace polyad
