// The definitions of the paper, by brute force: what every search is tested against.
#pragma once

#include <cstddef>
#include <ostream>
#include <random>
#include <vector>

#include <polyad/polyad.hpp>

namespace polyad {

std::ostream& operator<<(std::ostream& out, const Concept& found);

namespace tests {

using Concepts = std::vector<Concept>;
using Random = std::mt19937_64;

/// T(C), sorted, found by trying every box. A concept introduces x if no other that holds x is wider.
Concepts concepts_by_definition(const Context& context);

/// The first keeps the concepts that meet the constraints, and the second those of them that introduce a
/// chosen element.
Concepts constrained(Concepts all, const Query& query);
Concepts chosen_introducers(Concepts all, const Query& query);

// These ask a miner about a context that may be a temporary.

inline Result result_of(const Context& context, const Query& query = {}, const Control& control = {}) {
  return Miner(context).collect(query, control);
}
inline Summary count_of(const Context& context, const Query& query = {}, const Control& control = {}) {
  return Miner(context).count(query, control);
}
inline Estimate estimate_of(const Context& context, const Query& query = {}, const Control& control = {}) {
  return Miner(context).estimate(query, control);
}

inline Concepts unpacked(const Result& result) { return {result.concepts.begin(), result.concepts.end()}; }

/// A number from `least` to `most`, the same with every standard library.
inline std::size_t between(Random& random, std::size_t least, std::size_t most) {
  return least + (random() % (most - least + 1));
}

/// A context of arity 2 to 5 that is small enough for the brute force.
Context tiny_context(Random& random);
/// Any mixture of sizes, areas and elements.
Constraints any_constraints(const Context& context, Random& random);
/// Any mixture of chosen dimensions, chosen elements and least sizes.
Query any_selection(const Context& context, Random& random);

}  // namespace tests
}  // namespace polyad
