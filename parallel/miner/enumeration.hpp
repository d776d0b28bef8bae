#pragma once

#include <atomic>
#include <optional>

#include "miner/search.hpp"

namespace polyad {

/// A run's search by either algorithm, on the threads of a call and within its limits. A sink may pause it.
class Enumeration {
 public:
  /// Throws InputError if the query does not fit the context.
  Enumeration(const Run& run, Call call, Mode mode, MakeSink make_sink);

  /// Searches until a sink pauses it, or for about so long. Returns false once the search is over.
  bool advance(std::optional<Seconds> duration = {});
  /// Ends the search. If that is not over, the summary says that it was stopped on request.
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
  /// This is the answer if no Search was made: the paper's algorithm ran, or the call ended while the index
  /// was built.
  Summary summary_;
};

}  // namespace polyad
