// The formats of results that are written from whole concepts, and not straight from records.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include <polyad/write.hpp>

namespace polyad {

class ConceptWriter {
 public:
  ConceptWriter() = default;
  ConceptWriter(const ConceptWriter&) = delete;
  ConceptWriter& operator=(const ConceptWriter&) = delete;
  virtual ~ConceptWriter() = default;

  /// Null for the other formats.
  static std::shared_ptr<const ConceptWriter> make(const Context& context, ResultFormat format,
                                                   bool raw_labels, std::optional<std::size_t> max_labels);

  [[nodiscard]] virtual std::string_view header() const { return ""; }
  virtual void append(const Concept& found, std::uint64_t number, std::string& out) const = 0;
};

}  // namespace polyad
