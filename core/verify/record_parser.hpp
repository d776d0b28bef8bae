#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include <polyad/concept.hpp>

namespace polyad::inline verification {

/// Reads the lines of a result in JSON Lines. Threads may share it.
class RecordParser {
 public:
  struct Failure {
    std::string message;
    /// False if the line may well be a record, but of another context.
    bool is_malformed;
  };

  explicit RecordParser(const Context& context);

  /// Labels may come in any order, and other keys are passed over.
  std::optional<Failure> parse(std::string_view line, Concept& into) const;

  /// No record of this context needs a longer line, however it is spelled.
  [[nodiscard]] std::size_t longest_line() const;

 private:
  class Events;

  [[nodiscard]] std::optional<Id> find(std::size_t dimension, std::string_view label) const;

  const Context& context_;
  std::vector<std::unordered_map<std::string_view, Id>> ids_;
};

}  // namespace polyad::inline verification
