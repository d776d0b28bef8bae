#pragma once

#include <memory>
#include <optional>
#include <string>

#include "write/listings/concept_writers.hpp"

namespace polyad {

struct SymbolTexts;

/// What is behind a Formatter. Within the library it can also add a field to each concept. Threads may share
/// it.
class ListingFormatter {
 public:
  /// Reads the format, `raw_labels` and `max_labels` from the listing. Throws InputError as a Formatter does.
  ListingFormatter(const Context& context, const Listing& listing, std::optional<ExtraField> field = {});

  [[nodiscard]] std::string_view header() const { return unpacked_ ? unpacked_->header() : ""; }
  /// Appends the lines of one concept, which has this number in the listing.
  void append(const Concept& found, std::uint64_t number, std::string& out) const;
  /// Appends the lines of a list's concepts from `first` up to `end`. The first of them has this number.
  void append(const ConceptList& concepts, std::size_t first, std::size_t end, std::uint64_t number,
              std::string& out) const;

 private:
  // Exactly one of these two is set. Most formats are written from the texts of the symbols of records, and
  // the others need each concept unpacked.
  std::shared_ptr<const ConceptWriter> unpacked_;
  std::shared_ptr<const SymbolTexts> pieces_;
};

}  // namespace polyad
