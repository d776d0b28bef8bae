// The fewest concepts whose union is the relation: role mining, and exact Boolean factorisation.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <polyad/results.hpp>
#include <polyad/write.hpp>

namespace polyad {

/// How long a cover is improved, unless the control has a time limit.
inline constexpr Seconds usual_cover_time{10};

/// What to cover, and with what.
struct CoverQuery {
  /// The greatest number of concepts, where 0 stands for any. If so many cannot reach the coverage, they
  /// cover as many tuples as they can.
  std::size_t top = 0;
  /// The share of the tuples that is enough, from 0 to 1.
  double coverage = 1;
  /// The least sizes of a concept's components, as in Constraints. The tuples that are in no such concept
  /// stay uncovered.
  std::vector<std::size_t> min_size{};
  std::vector<double> min_share{};
};

struct ConceptCover {
  /// The concept that adds the most tuples to those before it comes next. If the time has run out on a very
  /// large cover, the later ones are only roughly in that order.
  ConceptList concepts;
  /// For each concept, the exact number of tuples that it adds to those before it.
  std::vector<std::uint64_t> new_tuples;
  /// The tuples that no concept of the cover holds, with all the elements of the context.
  Context rest;
  /// It takes at least so many concepts to reach the coverage. If `top` or the least sizes keep the cover
  /// short of that, it takes at least so many to cover as many tuples as this cover does.
  std::uint64_t lower_bound = 0;
  /// Whether it is proven that no answer to the query is better.
  bool optimal = false;
};

/// Writes the concepts in the listing's format. The formats `jsonl` and `summary` get a field `new_tuples`.
/// Throws Stopped if the control's flag or time limit ends it.
void write_cover(const Context& context, const ConceptCover& cover, const Listing& listing,
                 const Write& write, const Control& control = {});

}  // namespace polyad
