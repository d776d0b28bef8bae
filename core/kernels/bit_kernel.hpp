#pragma once

#include <memory>

#include "search/extender.hpp"
#include "search/search_cursor.hpp"

namespace polyad::inline kernels {

/// A word-parallel search, for the nodes that fit its bitsets.
class BitKernel {
 public:
  BitKernel() = default;
  BitKernel(const BitKernel&) = delete;
  BitKernel& operator=(const BitKernel&) = delete;
  virtual ~BitKernel() = default;

  /// False, with nothing done, if the node does not fit.
  virtual bool try_search(const Subcontext& node) = 0;
};

/// For nodes with two axes that fit a BitMatrix.
std::unique_ptr<BitKernel> make_matrix_kernel(const Problem& problem, SearchCursor& cursor,
                                              Extender& extender);
/// For nodes of any arity that fit a BitTensor.
std::unique_ptr<BitKernel> make_tensor_kernel(const Problem& problem, SearchCursor& cursor,
                                              Extender& extender);

}  // namespace polyad::inline kernels
