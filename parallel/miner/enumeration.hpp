#pragma once

#include <atomic>
#include <optional>

#include "miner/search.hpp"

namespace polyad {

/// A run's search by either algorithm, on threads of its own and within its limits. A sink may pause it.
class Enumeration {
 public:
  /// Throws InputError if the query does not fit the context.
  Enumeration(const Run& run, Call call, Mode mode, MakeSink make_sink);

  /// Searches until a sink pauses it, or for about so long. False once it is over.
  bool advance(std::optional<Seconds> duration = {});
  /// Before it is over, this counts as a request to stop.
  Summary finish();

  Summary run() {
    while (advance()) continue;
    return finish();
  }

 private:
  std::unique_ptr<Sink> make_limited_sink(RunControl& run_control);
  Summary search_as_printed();

  const Run& run_;
  Mode mode_;
  MakeSink make_sink_;
  Call call_;
  std::atomic<std::uint64_t> found_ = 0;
  std::optional<Search> search_;
  Backlog backlog_;
  /// Stands while there is no `search_`.
  Summary summary_;
};

}  // namespace polyad
