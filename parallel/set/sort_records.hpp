#pragma once

#include <vector>

#include "results/packed_concepts.hpp"
#include "set/record_store.hpp"
#include "support/terminator.hpp"

namespace polyad::inline set {

/// Sorts records by key, in parallel, in the current arena. The keys must be distinct.
PackedConcepts sort_records(const RecordCodec& codec, std::vector<RecordStore> stores,
                            const Terminator& terminator);

}  // namespace polyad::inline set
