// What the tests of whole runs share.
#pragma once

#include <string>
#include <vector>

#include "miner/run.hpp"
#include "tests/support/models.hpp"

namespace polyad::tests {

inline std::vector<Context> mixed_contexts() {
  return {generate::uniform({14, 14, 14}, 0.5, 1),    generate::uniform({30, 30, 1}, 0.5, 2),
          generate::uniform({7, 7, 7, 7}, 0.5, 3),    generate::scattered({400, 300, 20}, 4000, 3, 4),
          generate::scattered({500, 60}, 2000, 2, 5), generate::copies({24, 20, 22}, 9, 6)};
}

/// A context of side × side × 1 with 2^side + 1 introducers, nearly all of them from the last slice.
inline Context one_huge_slice(std::size_t side) {
  return generate::where({side, side, 1}, [](std::span<const Id> cell) { return cell[0] != cell[1]; });
}

/// Splits far more often than a real run, so that threads meet inside slices.
inline constexpr Tuning restless{.unsplit_choices = 4,
                                 .unsplit_concepts = 32,
                                 .ticks_per_split = 500,
                                 .ticks_per_replay_tick = 1,
                                 .splits_per_unit = 3};

inline Write append_to(std::string& text) {
  return [&text](std::string_view more) { text += more; };
}

inline std::string text_of(const Run& run, const Listing& listing = {}) {
  std::string text;
  static_cast<void>(run.write(listing, append_to(text)));
  return text;
}

}  // namespace polyad::tests
