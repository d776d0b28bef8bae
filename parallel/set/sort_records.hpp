#pragma once

#include <string_view>
#include <vector>

#include "results/packed_concepts.hpp"
#include "support/call.hpp"

namespace polyad {

struct UnsortedRecords {
  /// One record in this many gives its prefix as a sample.
  static constexpr std::size_t sampling = 256;

  /// Each part holds whole records, and is one task of the sort.
  std::vector<std::string_view> parts;
  std::vector<std::uint64_t> samples;
};

/// Sorts records by key, in the current arena. Of several records with one key, one stays, and gets the marks
/// of all.
RawVector<PackedConcepts::Entry> sort_records(const RecordCodec& codec, UnsortedRecords records,
                                              const Call& call);

}  // namespace polyad
