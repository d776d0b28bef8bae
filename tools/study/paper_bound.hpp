// The paper bounds the cost of its algorithm by the sum over i of |S_i| (T + K_(n-1) · the product of all
// |S_j|), where K_(n-1) is the most concepts that a slice can have. The terms pass any double, so all are in
// log2.
#pragma once

#include <span>
#include <vector>

#include <polyad/context.hpp>

namespace polyad::study {

/// The paper's K_(n-1) for the slices of each dimension: a concept is fixed by all components but the
/// largest.
std::vector<double> worst_slices_log2(const Context& context);

/// The sum over i of |S_i| times the concepts of a slice of that dimension.
double slice_concepts_log2(const Context& context, std::span<const double> slices_log2);

/// The product of all |S_j|, which the paper allows for extending one concept.
double cells_log2(const Context& context);

}  // namespace polyad::study
