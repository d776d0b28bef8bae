#pragma once

#include <vector>

#include <polyad/control.hpp>
#include <polyad/query.hpp>

namespace polyad {

/// A Query and a Control in one, for the functions that take no Miner. Those two have the meaning of each
/// field. Here `progress` hears of the search alone, and a list that `stop` ends keeps what was found.
struct Parameters {
  std::vector<std::size_t> dimensions{};
  std::vector<Element> elements{};
  std::vector<std::size_t> min_size{};
  std::size_t threads = 0;
  Algorithm algorithm = Algorithm::fast;
  Kernel kernel = Kernel::automatic;
  std::size_t top = 0;
  Shard shard{};
  std::optional<std::uint64_t> limit{};
  std::optional<Seconds> time_limit{};
  const std::atomic<bool>* stop = nullptr;
  std::function<void(const Progress&)> progress{};
  bool measure = false;
};

}  // namespace polyad
