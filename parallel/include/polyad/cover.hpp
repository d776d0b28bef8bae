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
  /// The most concepts. If they are too few, they cover as many tuples as they can. 0 stands for any number.
  std::size_t top = 0;
  /// The share of the tuples that is enough, from 0 to 1.
  double coverage = 1;
  /// Only concepts this large, as in Constraints. The tuples that are in none stay uncovered.
  std::vector<std::size_t> min_size{};
  std::vector<double> min_share{};
};

struct ConceptCover {
  /// Each adds the most tuples to those before it, and `new_tuples` says how many.
  ConceptList concepts;
  std::vector<std::uint64_t> new_tuples;
  /// The tuples that none of them covers, with all the elements of the context.
  Context rest;
  /// No fewer concepts reach the coverage, as far as the least sizes let any. For a top that does not reach
  /// it, no fewer cover as many tuples.
  std::uint64_t lower_bound = 0;
  /// Whether it is proven that no answer to the query is better.
  bool optimal = false;
};

/// In the listing's format. Those of `jsonl` and `summary` have `new_tuples` too.
void write_cover(const Context& context, const ConceptCover& cover, const Listing& listing,
                 const Write& write, const Control& control = {});

}  // namespace polyad
