#pragma once

#include <memory>

#include <polyad/mine.hpp>
#include <polyad/write.hpp>

#include "context/selection.hpp"
#include "search/problem.hpp"
#include "search/tuning.hpp"
#include "sinks/sink.hpp"

namespace polyad::inline miner {

/// The ways to run, behind the functions of <polyad/mine.hpp> and <polyad/write.hpp>. Only tests and
/// benchmarks set the tuning.
struct Run {
  const Context& context;
  Target target;
  Parameters parameters;
  Tuning tuning{};
  /// Built anew if null.
  std::shared_ptr<const Index> index{};

  /// The main path: search, merge in the concurrent set, sort.
  [[nodiscard]] Result list() const;
  /// The same within a limit on memory, and on to the text.
  [[nodiscard]] Written write(const Listing& listing, const Write& write) const;
  /// These two keep no results, by the owner rule.
  [[nodiscard]] Summary count() const;
  [[nodiscard]] Summary visit(const Visitor& visitor) const;

  /// A whole search by either algorithm, on threads of its own. `make_room` is called when a sink pauses it.
  Summary search(Mode mode, const MakeSink& make_sink, const std::function<void()>& make_room = {}) const;

  [[nodiscard]] bool is_measured() const { return parameters.measure && target == Target::introducers; }
  /// The counts of a summary.
  [[nodiscard]] Summary summarise(const Statistics& stats) const;
};

}  // namespace polyad::inline miner
