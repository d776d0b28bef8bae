#pragma once

#include <cstddef>
#include <cstdint>

#include "index/index.hpp"

namespace polyad {

/// Thresholds between methods. No result depends on them; tests move them to reach each path on small input.
struct Tuning {
  IndexTuning index{};
  bool use_matrix_kernel = true;
  bool use_tensor_kernel = true;
  /// A fibre this long may be trimmed before it is copied into a child.
  std::size_t high_degree_length = 48;
  /// A table becomes a matrix of bits once it has at most this many cells for each tuple.
  std::size_t matrix_cells_per_tuple = 128;
  /// A node of a bit matrix with few enough rows goes on in vector lanes if it has this many candidates.
  std::size_t window_candidates = 4;
  /// A tensor is searched by subsets if it has at most `subset_axes` axes, and at least `subset_tuples`
  /// tuples.
  std::size_t subset_axes = 4;
  std::size_t subset_tuples = 200;
  /// A kernel finishes a node with at most this many free choices in one go. Larger nodes can be split.
  unsigned unsplit_choices = 16;
  /// Where free choices say little about the work, a kernel offers the rest of a node for splitting once it
  /// holds this many concepts.
  std::size_t unsplit_concepts = 2048;
  /// The threads share one copy of a node that may have at least this many tuples.
  std::size_t shared_tuples = 16384;
  /// A unit splits off work once in this many ticks, plus `ticks_per_replay_tick` times what it took to
  /// reach the unit's branch. A tick is roughly 10 ns, but is counted, never timed.
  std::uint64_t ticks_per_split = 1U << 14U;
  std::uint64_t ticks_per_replay_tick = 16;
  /// A unit that has run for this many intervals between splits gives away all that is left of it.
  std::uint64_t splits_per_unit = 64;

  /// Jobs store units, which mean nothing in another tree. This number rises with every change to the search
  /// trees, the ticks, the plan of slices or the partition into shards. A test fails if it is forgotten.
  std::uint32_t plan_version = 3;
  /// In a job, a unit must split in the same places whatever is measured.
  bool has_stored_units = false;
};

}  // namespace polyad
