#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include <polyad/context.hpp>

namespace polyad::bench {

/// A seeded context, and the number of its introducers that have no empty component.
struct Workload {
  std::string_view name;
  Context (*make)();
  std::uint64_t introducers;
  /// The introducers of the first element of the first dimension, or 0 if no benchmark needs their number.
  std::uint64_t introducers_of_first = 0;
};

std::span<const Workload> workloads();
const Workload& workload(std::string_view name);

/// Writes a context as text, with one tuple a line and tabs between its ids.
std::string as_text(const Context& context);

/// Throws if a timed result is wrong, so that the program fails rather than print a time.
void verify(std::uint64_t found, std::uint64_t expected);

}  // namespace polyad::bench
