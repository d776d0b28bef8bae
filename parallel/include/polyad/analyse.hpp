// Looks into a result or a context. 0 threads stands for all cores, and no answer depends on their number.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <vector>

#include <polyad/concept_list.hpp>
#include <polyad/context.hpp>
#include <polyad/order.hpp>
#include <polyad/parameters.hpp>
#include <polyad/reduction.hpp>
#include <polyad/verdict.hpp>

namespace polyad {

struct OrderOptions {
  std::size_t dimension = 0;
  /// Only the classes with a concept that introduces one of these elements, those up to `depth` covers above
  /// or below them, and the covers among all those. Empty for the whole order.
  std::vector<Element> around{};
  /// Unless it is 0, it overrides the control's.
  std::size_t threads = 0;
  std::size_t depth = 1;
};

/// The quasi-order on one dimension, of any list of the context's concepts. For n = 2 and the introducers, it
/// is the AOC-poset. Throws InputError if there is no such dimension.
Order order_of(const Context& context, const ConceptList& concepts, const OrderOptions& options = {},
               const Control& control = {});

/// Drops each element whose slice is an intersection of other slices of its dimension. Of equal slices, the
/// first stands for all.
Reduction reduce(const Context& context, const Control& control);
Reduction reduce(const Context& context, std::size_t threads = 0);

struct VerifyOptions {
  /// Whether the results are those of `concepts`. If unset, they are when the query says so, or when one of
  /// them introduces nothing.
  std::optional<bool> all_concepts{};
  /// Also finds what is missing, by a search with the control's algorithm.
  bool complete = false;
  /// How many faults to describe. All are counted.
  std::size_t max_faults = 20;
};

/// As Miner::verify, but with no time limit.
Verdict verify(const Context& context, const std::filesystem::path& results,
               const Parameters& parameters = {}, const VerifyOptions& options = {});

}  // namespace polyad
