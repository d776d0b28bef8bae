#pragma once

#include <memory>

#include "search/extender.hpp"
#include "search/search_cursor.hpp"

namespace polyad::inline kernels::inline tensor {

/// The search for nodes of any arity that fit a BitTensor.
class TensorKernel {
 public:
  TensorKernel(const Problem& problem, SearchCursor& cursor, Extender& extender);
  TensorKernel(const TensorKernel&) = delete;
  TensorKernel& operator=(const TensorKernel&) = delete;
  ~TensorKernel();

  /// False, with nothing done, if the node does not fit.
  bool try_search(const Subcontext& node);

 private:
  struct Workspace;

  const Problem& problem_;
  std::unique_ptr<Workspace> workspace_;
};

}  // namespace polyad::inline kernels::inline tensor
