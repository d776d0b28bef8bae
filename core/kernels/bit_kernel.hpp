#pragma once

#include <memory>
#include <vector>

#include "search/extender.hpp"
#include "search/search_cursor.hpp"

namespace polyad {

/// A word-parallel search, for the nodes that fit its bitsets.
class BitKernel {
 public:
  BitKernel() = default;
  BitKernel(const BitKernel&) = delete;
  BitKernel& operator=(const BitKernel&) = delete;
  virtual ~BitKernel() = default;

  /// Returns false if the node does not fit the kernel. The node has to stay in place until the next load.
  virtual bool load(const Subcontext& node) = 0;
  /// Searches the loaded node. It is called once for each unit that leads through that node.
  virtual void search() = 0;
  /// Lets go of what it shares with other threads, until the next load.
  virtual void release() {}
};

/// A worker tries its kernels in this order.
using BitKernels = std::vector<std::unique_ptr<BitKernel>>;

/// Each file under `cpus` compiles the kernels for one kind of CPU, and defines this for it.
template <Kernel>
BitKernels make_kernels_for(const Problem& problem, SearchCursor& cursor, Extender& extender);
template <>
BitKernels make_kernels_for<Kernel::portable>(const Problem& problem, SearchCursor& cursor,
                                              Extender& extender);
template <>
BitKernels make_kernels_for<Kernel::avx2>(const Problem& problem, SearchCursor& cursor, Extender& extender);
template <>
BitKernels make_kernels_for<Kernel::avx512>(const Problem& problem, SearchCursor& cursor, Extender& extender);
template <>
BitKernels make_kernels_for<Kernel::neon>(const Problem& problem, SearchCursor& cursor, Extender& extender);

inline BitKernels make_kernels(const Problem& problem, SearchCursor& cursor, Extender& extender) {
#ifdef __x86_64__
  if (problem.kernel == Kernel::avx512) return make_kernels_for<Kernel::avx512>(problem, cursor, extender);
  if (problem.kernel == Kernel::avx2) return make_kernels_for<Kernel::avx2>(problem, cursor, extender);
#elif defined(__AARCH64EL__)
  if (problem.kernel == Kernel::neon) return make_kernels_for<Kernel::neon>(problem, cursor, extender);
#endif
  return make_kernels_for<Kernel::portable>(problem, cursor, extender);
}

}  // namespace polyad
