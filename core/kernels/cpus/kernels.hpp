// The file of each CPU includes this header last, which compiles all the kernels for that CPU.
#pragma once

#include "kernels/matrix/matrix_kernel.hpp"
#include "kernels/tensor/tensor_kernel.hpp"

namespace polyad::kernels::POLYAD_CPU {

inline BitKernels make_all(const Problem& problem, SearchCursor& cursor, Extender& extender) {
  BitKernels all;
  if (problem.tuning.use_matrix_kernel)
    all.push_back(std::make_unique<MatrixKernel>(problem, cursor, extender));
  if (problem.tuning.use_tensor_kernel)
    all.push_back(std::make_unique<TensorKernel>(problem, cursor, extender));
  return all;
}

}  // namespace polyad::kernels::POLYAD_CPU
