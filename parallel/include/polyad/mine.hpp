// One question at a time: each function makes a Miner, and so an index, of its own.
#pragma once

#include <functional>

#include <polyad/concept.hpp>
#include <polyad/concept_list.hpp>
#include <polyad/context.hpp>
#include <polyad/parameters.hpp>
#include <polyad/summary.hpp>

namespace polyad {

struct Result {
  /// Sorted, and the same at any thread count.
  ConceptList concepts;
  Summary summary;
};

/// As Miner::collect.
Result introducers(const Context& context, const Parameters& parameters = {});
Result concepts(const Context& context, const Parameters& parameters = {});

/// As Miner::count.
Summary count_introducers(const Context& context, const Parameters& parameters = {});
Summary count_concepts(const Context& context, const Parameters& parameters = {});

/// Receives each result once, in no fixed order, on the calling thread. The concept is valid
/// during the call. Returning false stops the run, which then is not complete.
using Visitor = std::function<bool(const Concept&)>;

Summary for_each_introducer(const Context& context, const Parameters& parameters, const Visitor& visit);
Summary for_each_concept(const Context& context, const Parameters& parameters, const Visitor& visit);

}  // namespace polyad
