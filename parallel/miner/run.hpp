#pragma once

#include <memory>
#include <mutex>
#include <optional>

#include <polyad/miner.hpp>
#include <polyad/write.hpp>

#include "search/problem.hpp"
#include "search/unit.hpp"
#include "support/cpu.hpp"

namespace polyad {

/// The index of one context, which the first run that needs it builds.
class SharedIndex {
 public:
  /// If the call is stopped, this throws Stopped, and the next call begins again.
  const Index& get(const Context& context, const Tuning& tuning, const Call& call);

 private:
  std::mutex mutex_;
  std::optional<Index> index_;
};

/// What one call of a Miner asks for. Only tests and benchmarks set the tuning.
struct Run {
  const Context& context;
  Query query{};
  Control control{};
  Tuning tuning{};
  std::shared_ptr<SharedIndex> index = std::make_shared<SharedIndex>();

  /// This is the main path: search, merge in the concurrent set, sort.
  [[nodiscard]] Result collect() const;
  /// Takes the main path within the memory limit, and writes the results.
  [[nodiscard]] Written write(const Listing& listing, const Write& write) const;
  [[nodiscard]] Summary count() const;

  [[nodiscard]] bool is_measured() const { return control.measure && query.target == Target::introducers; }
  [[nodiscard]] Kernel kernel() const {
    return choose_kernel(control.kernel, context.arity() - (query.target == Target::introducers ? 1 : 0));
  }
  /// Fills in all of a summary but its times and its slices. Throws InputError if the query does not fit the
  /// context.
  [[nodiscard]] Summary summarise(const Statistics& stats, Stop reason = Stop::none) const;
};

}  // namespace polyad
