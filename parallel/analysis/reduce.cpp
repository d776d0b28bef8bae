#include "reduce/reduce.hpp"

#include <polyad/analyse.hpp>

#include "graph/threads.hpp"

namespace polyad {

Reduction reduce(const Context& context, const Control& control) {
  return with_threads(control.threads,
                      [&] { return reduce_with(context, on_all_threads(Terminator(control))); });
}

}  // namespace polyad
