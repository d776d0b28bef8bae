#include "kernels/matrix/matrix_kernel.hpp"

#include <tuple>

#include "kernels/matrix/lone_rows.hpp"
#include "kernels/matrix/tall_search.hpp"

namespace polyad::inline kernels::inline matrix {

struct MatrixKernel::Workspace {
  const Problem& problem;
  SearchCursor& cursor;
  Extender& extender;
  BitMatrix matrix{problem};
  MatrixResults results{problem, matrix, extender};
  LoneRows lone_rows{matrix, cursor, extender};

  /// One for each width, made when it is first needed.
  template <std::size_t... Words>
  using Searches = std::tuple<std::unique_ptr<TallSearch<Words>>...>;
  Searches<1, 2, 4, 8, 16, 32> searches{};

  template <std::size_t Words>
  void search_if_fitting(std::unique_ptr<TallSearch<Words>>& search) {
    if (matrix.words() != Words) return;
    if (!search) search = std::make_unique<TallSearch<Words>>(problem, matrix, cursor, extender, results);
    search->enumerate_matrix();
  }

  void search_several_rows() {
    if (matrix.shared().size() < matrix.least_columns()) return;
    results.start();
    std::apply([&](auto&... search) { (search_if_fitting(search), ...); }, searches);
  }
};

MatrixKernel::MatrixKernel(const Problem& problem, SearchCursor& cursor, Extender& extender)
    : problem_(problem), cursor_(cursor), workspace_(new Workspace{problem, cursor, extender}) {}

MatrixKernel::~MatrixKernel() = default;

bool MatrixKernel::try_search(const Subcontext& node) {
  if (!problem_.tuning.use_matrix_kernel || !workspace_->matrix.load(node)) return false;
  cursor_.spend(node.tuple_count() / 2);
  cursor_.children(2, {NodeFeatures::Kind::kernel, node.tuple_count()}, [&](std::uint32_t child) {
    if (child == 0) {
      workspace_->lone_rows.enumerate_rows();
    } else {
      workspace_->search_several_rows();
    }
  });
  return true;
}

}  // namespace polyad::inline kernels::inline matrix
