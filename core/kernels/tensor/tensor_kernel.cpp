#include "kernels/bit_kernel.hpp"
#include "kernels/tensor/box_search.hpp"

namespace polyad::inline kernels {
namespace {

class TensorKernel final : public BitKernel {
 public:
  TensorKernel(const Problem& problem, SearchCursor& cursor, Extender& extender)
      : problem_(problem),
        wide_(problem, layout_, cursor, extender),
        medium_(problem, layout_, cursor, extender),
        narrow_(problem, layout_, cursor, extender) {}

  bool try_search(const Subcontext& node) override {
    if (!problem_.tuning.use_tensor_kernel || !layout_.load(node)) return false;
    if (layout_.words() == 1) narrow_.enumerate_boxes(node);
    if (layout_.words() == 2) medium_.enumerate_boxes(node);
    if (layout_.words() > 2) wide_.enumerate_boxes(node);
    return true;
  }

 private:
  const Problem& problem_;
  TensorLayout layout_;
  BoxSearch<4> wide_;
  BoxSearch<2> medium_;
  BoxSearch<1> narrow_;
};

}  // namespace

std::unique_ptr<BitKernel> make_tensor_kernel(const Problem& problem, SearchCursor& cursor,
                                              Extender& extender) {
  return std::make_unique<TensorKernel>(problem, cursor, extender);
}

}  // namespace polyad::inline kernels
