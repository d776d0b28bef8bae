// How a long call runs: its threads, its limits, and what it tells its caller on the way.
#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

namespace polyad {

using Clock = std::chrono::steady_clock;
using Seconds = std::chrono::duration<double>;

inline constexpr std::size_t max_threads = 4096;

enum class Algorithm : std::uint8_t {
  fast,
  /// Algorithms 1 and 2 of the paper as printed, on one thread: a baseline and a second opinion.
  paper,
};

enum class Kernel : std::uint8_t {
  /// It stands for the best for this CPU, unless POLYAD_KERNEL in the environment names another.
  automatic,
  portable,
  /// To ask for one that the CPU lacks is an InputError.
  avx2,
  avx512,
  neon,
};

enum class Stop : std::uint8_t { none, limit, time_limit, request };

enum class Stage : std::uint8_t { search, sort, write, read, index, cover, order, reduce };

/// How far a run has come in one stage. A sort has no figures. A cover has its size so far, and the share of
/// its time.
struct Progress {
  Stage stage = Stage::search;
  /// The results and the share include what earlier runs of a job did.
  std::uint64_t results = 0;
  /// The share of the estimated work that is done, from 0 to 1. It is absent until there is an estimate.
  std::optional<double> share{};
  /// The time and the rate are of this run alone.
  Seconds elapsed{};
  double results_per_second = 0;
  std::optional<Seconds> time_left{};
};

/// How a long call is to run. It changes no result of a call that runs to its end.
///
/// If the flag or the time limit ends a call that returns a Summary, the summary says so. Any other call
/// throws Stopped.
struct Control {
  /// 0 stands for the cores that this process may use.
  std::size_t threads = 0;
  /// The call is abandoned once this flag is set, which any thread or a signal handler may do.
  const std::atomic<bool>* stop = nullptr;
  /// Either limit ends a search, whose results so far are then sorted and returned.
  std::optional<std::uint64_t> limit{};
  std::optional<Seconds> time_limit{};
  /// The time limit counts from this moment, or else from the start of each call.
  std::optional<Clock::time_point> start{};
  /// It makes Miner::collect throw Stopped where that would sort and return a part of the results.
  bool all_or_nothing = false;
  /// The bytes that the whole process may hold. 0 stands for 80% of what the machine or the control group
  /// allows. A listing and a cover fit themselves to it, and an index is built in any case. Other work that
  /// outgrows it throws MemoryExceeded.
  std::uint64_t memory_limit = 0;

  /// It is called a few times a second, from any thread but one call at a time. It must not throw.
  std::function<void(const Progress&)> progress{};
  /// It receives what a user should know, a line at a time, such as that a sort goes through a file.
  std::function<void(std::string_view)> note{};

  Algorithm algorithm = Algorithm::fast;
  Kernel kernel = Kernel::automatic;
  /// It makes a search fill in the summary's `dimensions` and `per_slice`, for some more work.
  bool measure = false;

  /// Gives a copy with a `start`, so that all calls that take the copy share one time limit.
  [[nodiscard]] Control started() const {
    Control shared = *this;
    shared.start = start.value_or(Clock::now());
    return shared;
  }
  /// The time since `start`, or 0 if there is none.
  [[nodiscard]] Seconds elapsed() const { return start ? Clock::now() - *start : Seconds(); }
};

/// The most memory that this process has held. A study sets it back before each run.
std::uint64_t peak_memory_bytes();

}  // namespace polyad
