// The paper bounds the cost of its algorithm by the sum over i of |S_i| (T + K_(n-1) · the product of all
// |S_j|), where K_(n-1) is the most concepts that a slice can have. The terms pass any double, so all are in
// log2.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include <polyad/context.hpp>

namespace polyad::study {

/// The paper's K_(n-1) for the slices of each dimension: a concept is fixed by all components but the
/// largest.
inline std::vector<double> worst_slices_log2(const Context& context) {
  std::vector<double> worst;
  for (std::size_t i = 0; i < context.arity(); ++i) {
    double sum = 0;
    double largest = 0;
    for (std::size_t j = 0; j < context.arity(); ++j) {
      const double size = j == i ? 0 : context.dimension(j).size();
      sum += size;
      largest = std::max(largest, size);
    }
    worst.push_back(sum - largest);
  }
  return worst;
}

/// The sum over i of |S_i| times the concepts of a slice of that dimension.
inline double slice_concepts_log2(const Context& context, std::span<const double> slices_log2) {
  const double scale = std::ranges::max(slices_log2);
  double sum = 0;
  for (std::size_t i = 0; i < context.arity(); ++i)
    sum += context.dimension(i).size() * std::exp2(slices_log2[i] - scale);
  return scale + std::log2(sum);
}

/// The product of all |S_j|, which the paper allows for extending one concept.
inline double cells_log2(const Context& context) {
  double sum = 0;
  for (const Dimension& dimension : context.dimensions()) sum += std::log2(dimension.size());
  return sum;
}

}  // namespace polyad::study
