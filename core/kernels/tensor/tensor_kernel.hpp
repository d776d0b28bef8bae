#pragma once

#include "kernels/tensor/box_search.hpp"
#include "kernels/tensor/subset_search.hpp"

namespace polyad::kernels::POLYAD_CPU {

/// The kernel for the nodes of any arity that fit a BitTensor. SubsetSearch is several times as fast on a few
/// axes, and BoxSearch on many, or where a node is too small to repay the squares.
class TensorKernel final : public BitKernel {
 public:
  TensorKernel(const Problem& problem, SearchCursor& cursor, Extender& extender)
      : problem_(problem), cursor_(cursor), extender_(extender) {}

  bool load(const Subcontext& node) override {
    if (!layout_.load(node)) return false;
    by_subsets_ = suits_subsets(node);
    const std::size_t longest = std::ranges::max_element(node.axes(), {}, &Axis::size)->size();
    words_ = std::max(layout_.words(), by_subsets_ ? std::bit_ceil((longest + 15) / 16) : 1);
    with_searches([&](auto& searches) {
      searches.tensor.load(node);
      searches.results.start(node);
      by_subsets_ ? searches.subset_search.prepare() : searches.box_search.prepare();
    });
    return true;
  }

  void search() override {
    with_searches([&](auto& searches) {
      by_subsets_ ? searches.subset_search.enumerate_boxes() : searches.box_search.enumerate_boxes();
    });
  }

 private:
  template <std::size_t Words>
  struct Searches {
    explicit Searches(TensorKernel& kernel)
        : tensor(kernel.layout_),
          anchor(tensor),
          results(kernel.problem_, tensor, anchor, kernel.extender_),
          box_search(kernel.problem_, tensor, anchor, kernel.cursor_, results),
          subset_search(kernel.problem_, tensor, kernel.cursor_, kernel.extender_, results) {}

    BitTensor<Words> tensor;
    Anchor<Words> anchor;
    TensorResults<Words> results;
    BoxSearch<Words> box_search;
    SubsetSearch<Words> subset_search;
  };

  /// Below a root most members are decided, and a nearly full tensor has boxes too large to take apart.
  [[nodiscard]] bool suits_subsets(const Subcontext& node) const {
    const Tuning& tuning = problem_.tuning;
    std::size_t members = 0;
    for (const Axis& axis : node.axes()) members += axis.size();
    return node.axes().size() >= 3 && node.axes().size() <= tuning.subset_axes &&
           node.tuple_count() >= (node.is_root() ? 1 : 8) * tuning.subset_tuples &&
           2 * (layout_.cell_count() - node.tuple_count()) >= members;
  }

  /// Calls `work` with the searches for the node's width, which are made when they are first needed.
  void with_searches(const auto& work) {
    const auto work_with = [&]<class Some>(std::unique_ptr<Some>& searches) {
      if (!searches) searches = std::make_unique<Some>(*this);
      work(*searches);
    };
    if (words_ == 1) work_with(narrow_);
    if (words_ == 2) work_with(medium_);
    if (words_ == 4) work_with(wide_);
  }

  const Problem& problem_;
  SearchCursor& cursor_;
  Extender& extender_;
  TensorLayout layout_;
  bool by_subsets_ = false;
  std::size_t words_ = 0;
  std::unique_ptr<Searches<1>> narrow_;
  std::unique_ptr<Searches<2>> medium_;
  std::unique_ptr<Searches<4>> wide_;
};

}  // namespace polyad::kernels::POLYAD_CPU
