// The paper bounds the cost of its algorithm by the sum over i of |S_i| (T + K_(n-1) · the product of all
// |S_j|), where K_(n-1) is the most concepts that a slice can have. The terms may be too large for a double,
// so all are in log2.
#pragma once

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>
#include <vector>

#include "generate/models.hpp"

namespace polyad::study {

using generate::Shape;

inline std::size_t elements_in(const Shape& shape) { return std::reduce(shape.begin(), shape.end()); }
inline bool is_cube(const Shape& shape) { return std::ranges::min(shape) == std::ranges::max(shape); }

/// The paper's K_n: a concept is fixed by all its components but that of the largest dimension.
inline double most_concepts_log2(const Shape& shape) {
  return static_cast<double>(elements_in(shape) - std::ranges::max(shape));
}

/// The sum over i of |S_i| times the concepts of a slice of that dimension.
inline double slice_concepts_log2(const Shape& shape, std::span<const double> slices_log2) {
  const double scale = std::ranges::max(slices_log2);
  double sum = 0;
  for (std::size_t i = 0; i < shape.size(); ++i)
    sum += static_cast<double>(shape[i]) * std::exp2(slices_log2[i] - scale);
  return scale + std::log2(sum);
}

/// The sum over i of |S_i| times K_(n-1). It bounds the slice concepts, and so the introducers too.
inline double most_slice_concepts_log2(const Shape& shape) {
  std::vector<double> slices_log2;
  for (std::size_t i = 0; i < shape.size(); ++i) {
    Shape slice = shape;
    slice[i] = 0;
    slices_log2.push_back(most_concepts_log2(slice));
  }
  return slice_concepts_log2(shape, slices_log2);
}

/// The product of all |S_j|, which the paper allows for extending one concept.
inline double cells_log2(const Shape& shape) { return std::log2(generate::cell_count(shape)); }

}  // namespace polyad::study
