// How a long call runs: its threads, its limits, and what it tells its caller on the way.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>

namespace polyad {

using Seconds = std::chrono::duration<double>;

inline constexpr std::size_t max_threads = 4096;

enum class Algorithm : std::uint8_t {
  fast,
  /// Algorithms 1 and 2 of the paper as printed, on one thread: a baseline and a second opinion.
  paper,
};

enum class Kernel : std::uint8_t {
  /// The best for this CPU, unless POLYAD_KERNEL in the environment names another.
  automatic,
  portable,
  /// To ask for one that the CPU lacks is an InputError.
  avx2,
  avx512,
  neon,
};

enum class Stop : std::uint8_t { none, limit, time_limit, request };

enum class Stage : std::uint8_t { search, sort, write, read, index, cover };

/// How far a run has come in one stage. A sort has no figures. A cover has its size so far, and the share of
/// its time.
struct Progress {
  Stage stage = Stage::search;
  /// Both include what earlier runs of a job did.
  std::uint64_t results = 0;
  /// From 0 to 1, of an estimate of the work. Absent until there is one.
  std::optional<double> share{};
  /// These are of this run alone.
  Seconds elapsed{};
  double results_per_second = 0;
  std::optional<Seconds> time_left{};
};

/// How a long call is to run. It changes no result of a call that runs to its end.
///
/// A call that returns a Summary says there that it was ended early. Any other throws Stopped.
struct Control {
  /// 0 stands for the cores that this process may use.
  std::size_t threads = 0;
  /// Abandons the call. Any thread, or a signal handler, may set the flag.
  const std::atomic<bool>* stop = nullptr;
  /// Each of these two ends a search, whose results so far are then sorted and returned. The time counts from
  /// the start of each call.
  std::optional<std::uint64_t> limit{};
  std::optional<Seconds> time_limit{};
  /// Called a few times a second while a context is read or indexed, and while results are searched and
  /// written, from any thread but one call at a time. It must not throw.
  std::function<void(const Progress&)> progress{};

  Algorithm algorithm = Algorithm::fast;
  Kernel kernel = Kernel::automatic;
  /// Fills in the summary's `dimensions` and `per_slice`, for some more work.
  bool measure = false;
};

/// The most memory that this process has held. A study sets it back before each run.
std::uint64_t peak_memory_bytes();
/// What it holds now.
std::uint64_t resident_memory_bytes();
/// 80% of what the machine, the control group and the process's own limits allow.
std::uint64_t usual_memory_limit();

}  // namespace polyad
