#pragma once

#include <memory>
#include <utility>

#include "cover/fibre_walker.hpp"
#include "cover/limits.hpp"
#include "miner/run.hpp"

namespace polyad {

/// A context with the one index that all steps of a cover share on it: the miner's own, or that of a reduced
/// context.
struct IndexedContext {
  /// Builds the index if no call has, whatever the time. The context must outlive this object.
  IndexedContext(const Context& given, std::shared_ptr<SharedIndex> shared, const Call& call)
      : context(given),
        index(std::move(shared)),
        walker(context, index->get(context, {}, call.without_time_limit()), untimed_loops(call)) {}

  /// A search for concepts on the index.
  [[nodiscard]] Run run(Query query, Control control) const {
    return {context, std::move(query), std::move(control), {}, index};
  }

  const Context& context;
  std::shared_ptr<SharedIndex> index;
  FibreWalker walker;
};

}  // namespace polyad
