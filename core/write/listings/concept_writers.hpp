// The formats of results that are written from whole concepts, and not straight from records.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>

#include <polyad/write.hpp>

namespace polyad {

/// A last field in the formats `jsonl` and `summary`. The other formats have no place for it.
struct ExtraField {
  /// A plain word, which needs no escape.
  std::string_view name;
  /// One value for each concept of the listing.
  std::span<const std::uint64_t> values;

  /// The concepts of a listing are numbered from 1.
  [[nodiscard]] std::uint64_t value_of(std::uint64_t number) const { return values[number - 1]; }
};

class ConceptWriter {
 public:
  ConceptWriter() = default;
  ConceptWriter(const ConceptWriter&) = delete;
  ConceptWriter& operator=(const ConceptWriter&) = delete;
  virtual ~ConceptWriter() = default;

  /// Returns null if the listing's format is written straight from records.
  static std::shared_ptr<const ConceptWriter> make(const Context& context, const Listing& listing,
                                                   std::optional<ExtraField> field);

  [[nodiscard]] virtual std::string_view header() const { return ""; }
  virtual void append(const Concept& found, std::uint64_t number, std::string& out) const = 0;
};

}  // namespace polyad
