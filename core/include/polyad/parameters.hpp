#pragma once

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include <polyad/context.hpp>
#include <polyad/control.hpp>

namespace polyad {

/// An element of one dimension. Both are numbered from 0.
struct Element {
  std::size_t dimension = 0;
  Id id = 0;

  friend bool operator==(const Element&, const Element&) = default;
};

/// One of `count` parts of a run, from 0. The parts depend on the context and the selection alone.
struct Shard {
  std::uint32_t index = 0;
  std::uint32_t count = 1;

  friend auto operator<=>(const Shard&, const Shard&) = default;
};

struct Parameters {
  /// Only the introducers of these dimensions and of these elements. With neither, those of every element.
  std::vector<std::size_t> dimensions{};
  std::vector<Element> elements{};
  /// The least size of a component: no entry, one for all dimensions, or one for each.
  std::vector<std::size_t> min_size{};
  /// 0 stands for the cores that this process may use.
  std::size_t threads = 0;
  Algorithm algorithm = Algorithm::fast;
  Kernel kernel = Kernel::automatic;

  /// Only the so many results that cover most tuples, the largest first. 0 stands for all.
  std::size_t top = 0;
  Shard shard{};

  /// Each of these three ends a run early. What it has found is right, but its summary is not complete.
  std::optional<std::uint64_t> limit{};
  std::optional<Seconds> time_limit{};
  /// Any thread, or a signal handler, may set the flag.
  const std::atomic<bool>* stop = nullptr;

  /// Called a few times a second during the search, on a thread of its own. It must not throw.
  std::function<void(const Progress&)> progress{};
  /// Fills in the summary's `dimensions` and `per_slice`, for some more work.
  bool measure = false;
};

inline constexpr std::uint32_t max_shards = 100'000;

}  // namespace polyad
