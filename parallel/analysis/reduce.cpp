#include "reduce/reduce.hpp"

#include <optional>

#include <polyad/analyse.hpp>

#include "graph/in_parallel.hpp"
#include "graph/threads.hpp"

namespace polyad {

Reduction reduce(const Context& context, std::size_t threads) {
  std::optional<Reduction> reduction;
  with_threads(threads, [&] { reduction = reduce_with(context, on_all_threads); });
  return std::move(reduction).value();  // NOLINT(bugprone-unchecked-optional-access): it was just set.
}

}  // namespace polyad
