#pragma once

#include <map>

#include "study/worst/subset_counter.hpp"
#include "study/worst/symmetry.hpp"

namespace polyad::study {

struct Find {
  TinyContext context;
  std::uint64_t count = 0;
};

/// The best find so far for the shape that is sought, and for its factors.
using Finds = std::map<Shape, Find>;

/// Ways to cut a shape in two along its diagonal. Holes on the elements of one part do not interact with
/// those on the other's, so that the numbers of concepts multiply.
std::vector<std::pair<Shape, Shape>> factorings(const Shape& shape);

/// One thread's share of a round of the search. Its find depends on these fields and the earlier finds alone.
struct Trial {
  enum class Start : std::uint8_t { family, product, best, random, symmetric };

  Shape shape;
  Start start;
  std::uint64_t seed;
  std::uint64_t steps;
};

/// Takes the steps since its last call and the best count. Returns false to end the trial early.
using Report = FunctionRef<bool(std::uint64_t steps, std::uint64_t best)>;

/// The counter must be for the trial's shape, and the earlier finds must have that shape and its factors.
Find run_trial(const Trial& trial, const Finds& earlier, const SubsetCounter& counter, Report report);

}  // namespace polyad::study
