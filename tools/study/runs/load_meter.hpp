#pragma once

#include <optional>

#include "support/call.hpp"
#include "support/stopwatch.hpp"

namespace polyad::study {

/// The CPU time that this process has used, or only this thread.
Seconds cpu_time(bool of_this_thread = false);

/// Tells how many of the cores that this process may use were kept busy by other work.
class LoadMeter {
 public:
  /// The mean number of such cores since the last call. The system counts in hundredths of a second, so a
  /// short time gives the last figure again, and the first call waits a moment.
  double lap();

  /// Whether such a load is likely to show in a measured time.
  static bool is_busy(double load);

 private:
  static Seconds time_of_others();

  Stopwatch watch_;
  Seconds others_ = time_of_others();
  std::optional<double> load_;
};

}  // namespace polyad::study
