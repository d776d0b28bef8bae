#include <tuple>

#include "kernels/bit_kernel.hpp"
#include "kernels/matrix/lone_rows.hpp"
#include "kernels/matrix/tall_search.hpp"

namespace polyad::inline kernels {
namespace {

class MatrixKernel final : public BitKernel {
 public:
  MatrixKernel(const Problem& problem, SearchCursor& cursor, Extender& extender)
      : problem_(problem), cursor_(cursor), extender_(extender) {}

  bool try_search(const Subcontext& node) override {
    if (!problem_.tuning.use_matrix_kernel || !matrix_.load(node)) return false;
    cursor_.spend(node.tuple_count() / 2);
    cursor_.children(2, {NodeFeatures::Kind::kernel, node.tuple_count()}, [&](std::uint32_t child) {
      child == 0 ? lone_rows_.enumerate_rows() : search_several_rows();
    });
    return true;
  }

 private:
  template <std::size_t Words>
  void search_if_fitting(std::unique_ptr<TallSearch<Words>>& search) {
    if (matrix_.words() != Words) return;
    if (!search)
      search = std::make_unique<TallSearch<Words>>(problem_, matrix_, cursor_, extender_, results_);
    search->enumerate_matrix();
  }

  void search_several_rows() {
    if (matrix_.shared().size() < matrix_.least_columns()) return;
    results_.start();
    std::apply([&](auto&... search) { (search_if_fitting(search), ...); }, searches_);
  }

  const Problem& problem_;
  SearchCursor& cursor_;
  Extender& extender_;
  BitMatrix matrix_{problem_};
  MatrixResults results_{problem_, matrix_, extender_};
  LoneRows lone_rows_{matrix_, cursor_, extender_};

  /// One for each width, made when it is first needed.
  template <std::size_t... Words>
  using Searches = std::tuple<std::unique_ptr<TallSearch<Words>>...>;
  Searches<1, 2, 4, 8, 16, 32> searches_;
};

}  // namespace

std::unique_ptr<BitKernel> make_matrix_kernel(const Problem& problem, SearchCursor& cursor,
                                              Extender& extender) {
  return std::make_unique<MatrixKernel>(problem, cursor, extender);
}

}  // namespace polyad::inline kernels
