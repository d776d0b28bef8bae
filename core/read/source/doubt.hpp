// A file that can be read in several ways is refused, with the options for each. So is one with a fault that
// an option gets past. Before a user sees such a way, it is tried on the start of the file.
#pragma once

#include <string>
#include <vector>

#include "read/source/source.hpp"

namespace polyad {

struct Way {
  /// What the options do, as in "leave out such rows".
  std::string aim;
  /// Only the options that differ from the given ones are set.
  ReadOptions options;
};

using Ways = std::vector<Way>;

struct Doubt : InputError {
  /// A fault has a remedy, such as "fill it in". A mere doubt has none.
  Doubt(const Source& source, std::size_t line, std::string with_cause, Ways with_ways,
        std::string with_remedy = "", Kind kind = Kind::malformed);

  std::string cause;
  Ways ways;
  std::string remedy;
};

/// The error for a user, with the ways that `read` gets through. Where a way meets another doubt, the options
/// for that one are added to it.
InputError with_tried_ways(const Source& source, const Doubt& doubt, const ReadOptions& given,
                           FunctionRef<void(const ReadOptions&)> read, bool reads_whole_file);

}  // namespace polyad
