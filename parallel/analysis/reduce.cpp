#include "reduce/reduce.hpp"

#include <optional>

#include <polyad/analyse.hpp>

#include "graph/threads.hpp"

namespace polyad {

Reduction reduce(const Context& context, const Control& control) {
  std::optional<Reduction> reduction;
  with_threads(control.threads,
               [&] { reduction = reduce_with(context, on_all_threads(Terminator(control))); });
  return std::move(reduction).value();  // NOLINT(bugprone-unchecked-optional-access): it was just set.
}

}  // namespace polyad
