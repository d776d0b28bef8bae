#include "study/paper_bound.hpp"

#include <algorithm>
#include <cmath>

namespace polyad::study {

std::vector<double> worst_slices_log2(const Context& context) {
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

double slice_concepts_log2(const Context& context, std::span<const double> slices_log2) {
  const double scale = std::ranges::max(slices_log2);
  double sum = 0;
  for (std::size_t i = 0; i < context.arity(); ++i)
    sum += context.dimension(i).size() * std::exp2(slices_log2[i] - scale);
  return scale + std::log2(sum);
}

double cells_log2(const Context& context) {
  double sum = 0;
  for (const Dimension& dimension : context.dimensions()) sum += std::log2(dimension.size());
  return sum;
}

}  // namespace polyad::study
