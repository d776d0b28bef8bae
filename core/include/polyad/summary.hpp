#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include <polyad/parameters.hpp>

namespace polyad {

/// The terms of the paper's bound, for one slice or summed over several.
struct Counters {
  /// The introducers in which x is the first chosen element of its dimension that they introduce. Over a
  /// whole dimension they add up to |I(S_i)|.
  std::uint64_t introducers = 0;
  /// |T(C_x)|, less what the constraints prune.
  std::uint64_t slice_concepts = 0;
  std::uint64_t search_nodes = 0;
  /// The cells and words that were read to extend concepts, and to tell what they introduce.
  std::uint64_t extension_work = 0;

  friend bool operator==(const Counters&, const Counters&) = default;
};

struct SliceCounters : Counters {
  Element element{};
  std::uint64_t tuples = 0;

  friend bool operator==(const SliceCounters&, const SliceCounters&) = default;
};

struct DimensionCounters : Counters {
  std::uint64_t slices = 0;
  /// The largest |T(C_x)|.
  std::uint64_t most_slice_concepts = 0;

  friend bool operator==(const DimensionCounters&, const DimensionCounters&) = default;
};

/// Wall time. Where results are written as they are found, that is part of the search.
struct Phases {
  Seconds index{};
  Seconds search{};
  Seconds sort{};
  Seconds write{};
};

/// What a run found, and the work that it took. Of a complete run, no count depends on the threads, but
/// for the work of a top that is not measured.
struct Summary {
  /// False if the run was stopped before its end.
  bool complete = true;
  Stop stopped_by = Stop::none;
  std::uint64_t results = 0;
  /// The chosen elements, each of which has one slice. 0 for a run over all concepts.
  std::uint64_t slices = 0;
  /// The sums of the counters over those slices. Above arity 3, a count passes most slice concepts by unless
  /// it is asked to measure, and then has 0 here.
  std::uint64_t slice_concepts = 0;
  std::uint64_t search_nodes = 0;
  std::uint64_t extension_work = 0;
  std::size_t threads = 1;
  /// "avx512", "avx2", "neon", "portable" or "paper".
  std::string kernel{};
  Phases phases{};

  /// Empty unless the control asks to measure introducers: one entry for each dimension, and one for each
  /// chosen element that is in a tuple.
  std::vector<DimensionCounters> dimensions{};
  std::vector<SliceCounters> per_slice{};
};

/// The most memory that this process has held. A study sets it back before each run.
std::uint64_t peak_memory_bytes();
/// What it holds now.
std::uint64_t resident_memory_bytes();
/// 80% of what the machine, the control group and the process's own limits allow.
std::uint64_t usual_memory_limit();

}  // namespace polyad
