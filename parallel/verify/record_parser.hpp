#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <polyad/results.hpp>

namespace polyad {

struct ParseFailure {
  std::string message;
  /// It is false if the line may well be a record, but of another context.
  bool is_malformed = true;
};

/// Reads one line of a result in JSON Lines. Labels may come in any order, and other keys are passed over.
std::optional<ParseFailure> parse_record(const Context& context, std::string_view line, Concept& into);

/// No record of the context needs a longer line, however its labels are escaped.
std::size_t longest_record(const Context& context);

}  // namespace polyad
