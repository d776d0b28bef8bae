#include "workloads.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>

#include <fmt/ranges.h>

#include "tests/support/models.hpp"

namespace polyad::bench {
namespace {

using generate::scattered;
using generate::uniform;

constexpr std::array all{
    // These contexts are small enough for the paper's algorithm.
    Workload{"small-3", [] { return uniform({20, 20, 20}, 0.5, 1); }, 33'687},
    Workload{"small-4", [] { return uniform({8, 8, 8, 8}, 0.5, 1); }, 6'187},

    Workload{"dense-3", [] { return uniform({40, 40, 40}, 0.5, 1); }, 2'390'305, 14'312},
    Workload{"wide-3", [] { return uniform({200, 200, 200}, 0.05, 1); }, 1'011'210, 1734},
    Workload{"dense-4", [] { return uniform({14, 14, 14, 14}, 0.6, 1); }, 525'626, 13'295},
    Workload{"dense-5", [] { return uniform({9, 9, 9, 9, 9}, 0.5, 1); }, 214'879, 13'006},
    Workload{"one-slice", [] { return uniform({76, 76, 1}, 0.55, 1); }, 4'043'195},
    Workload{"tiny-slices", [] { return scattered({100'000, 100'000, 100'000}, 300'000, 1, 1); }, 299'994},
    Workload{"skewed-3", [] { return scattered({2000, 10'000, 10'000}, 200'000, 5, 1); }, 1'133'898, 801'192},
    Workload{"skewed-4", [] { return scattered({5000, 200, 5000, 300}, 200'000, 4, 1); }, 162'613, 3561},

    // The structure of these contexts makes a careless search exponential.
    Workload{"copies-4", [] { return generate::copies({64, 64, 8, 8}, 5, 1); }, 798},
    Workload{"staircase-4", [] { return generate::staircase(4, 30); }, 4960},
    Workload{"boxes-3", [] { return generate::boxes({100, 100, 100}, 5, 0, 1); }, 12'571},
    Workload{"hubs-3", [] { return generate::hubs({32, 32, 32}, 1); }, 52'258},
    Workload{"near-full-3", [] { return uniform({30, 30, 30}, 0.9995, 1); }, 97},
    Workload{"tall-2", [] { return uniform({100'000, 30}, 0.5, 1); }, 100'021},

    // These contexts are for the simulation, and each takes some seconds.
    Workload{"long-uniform", [] { return uniform({68, 68, 68}, 0.5, 1); }, 124'931'285},
    Workload{"long-one-slice", [] { return uniform({108, 108, 1}, 0.55, 1); }, 101'144'118},
    Workload{"long-sparse", [] { return uniform({1000, 1000, 1000}, 0.01, 1); }, 9'592'788},
    Workload{"long-large", [] { return uniform({5000, 5000, 5000}, 2.4e-4, 1); }, 26'121'648},
};

}  // namespace

std::span<const Workload> workloads() { return all; }

const Workload& workload(std::string_view name) {
  const auto* const found = std::ranges::find(all, name, &Workload::name);
  if (found == all.end()) throw std::invalid_argument(fmt::format("there is no workload '{}'", name));
  return *found;
}

std::string as_text(const Context& context) {
  std::string text;
  for (std::size_t t = 0; t < context.tuple_count(); ++t)
    text += fmt::format("{}\n", fmt::join(context.tuple(t), "\t"));
  return text;
}

void verify(std::uint64_t found, std::uint64_t expected) {
  if (found != expected) throw std::logic_error(fmt::format("found {}, but expected {}", found, expected));
}

}  // namespace polyad::bench
