#pragma once

#include <memory>

#include "search/extender.hpp"
#include "search/search_cursor.hpp"

namespace polyad::inline kernels::inline matrix {

/// The search for nodes with two axes that fit a BitMatrix.
class MatrixKernel {
 public:
  MatrixKernel(const Problem& problem, SearchCursor& cursor, Extender& extender);
  MatrixKernel(const MatrixKernel&) = delete;
  MatrixKernel& operator=(const MatrixKernel&) = delete;
  ~MatrixKernel();

  /// False, with nothing done, if the node does not fit.
  bool try_search(const Subcontext& node);

 private:
  struct Workspace;

  const Problem& problem_;
  SearchCursor& cursor_;
  std::unique_ptr<Workspace> workspace_;
};

}  // namespace polyad::inline kernels::inline matrix
