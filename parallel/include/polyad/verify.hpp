// The check of a file of results against the definitions. Miner::verify makes it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace polyad {

struct VerifyOptions {
  /// Whether the results are those of `concepts`. If unset, they are when the query says so, or when one of
  /// them introduces nothing.
  std::optional<bool> all_concepts{};
  /// Also finds what is missing, by a search with the control's algorithm.
  bool complete = false;
  /// How many faults to describe. All are counted.
  std::size_t max_faults = 20;
};

struct Fault {
  enum class Kind : std::uint8_t {
    /// The line is no record of this context: it is damaged, or has a label that the context lacks.
    unreadable,
    not_a_box,
    not_maximal,
    wrong_introduces,
    /// A true concept, which the selection leaves out.
    not_selected,
    repeated,
    missing,
  };

  Kind kind = Kind::unreadable;
  /// Lines count from 1. The line is 0 for a fault of the file as a whole, such as a missing record.
  std::uint64_t line = 0;
  std::string message{};
};

struct Verdict {
  /// The number of lines that are not blank.
  std::uint64_t records = 0;
  /// Whether the records were taken for concepts at large, and not for introducers.
  bool all_concepts = false;
  std::uint64_t fault_count = 0;
  /// The first few faults, by line, and then those of the file as a whole. No number of threads changes them.
  std::vector<Fault> faults{};
};

}  // namespace polyad
