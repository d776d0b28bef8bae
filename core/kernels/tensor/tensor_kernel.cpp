#include "kernels/tensor/tensor_kernel.hpp"

#include "kernels/tensor/box_search.hpp"

namespace polyad::inline kernels::inline tensor {

struct TensorKernel::Workspace {
  Workspace(const Problem& problem, SearchCursor& cursor, Extender& extender)
      : wide(problem, layout, cursor, extender),
        medium(problem, layout, cursor, extender),
        narrow(problem, layout, cursor, extender) {}

  TensorLayout layout;
  BoxSearch<4> wide;
  BoxSearch<2> medium;
  BoxSearch<1> narrow;
};

TensorKernel::TensorKernel(const Problem& problem, SearchCursor& cursor, Extender& extender)
    : problem_(problem), workspace_(std::make_unique<Workspace>(problem, cursor, extender)) {}

TensorKernel::~TensorKernel() = default;

bool TensorKernel::try_search(const Subcontext& node) {
  if (!problem_.tuning.use_tensor_kernel || !workspace_->layout.load(node)) return false;
  if (workspace_->layout.words() == 1) {
    workspace_->narrow.enumerate_boxes(node);
  } else if (workspace_->layout.words() == 2) {
    workspace_->medium.enumerate_boxes(node);
  } else {
    workspace_->wide.enumerate_boxes(node);
  }
  return true;
}

}  // namespace polyad::inline kernels::inline tensor
