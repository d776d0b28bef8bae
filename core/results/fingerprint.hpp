#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include <polyad/concept_list.hpp>

#include "context/box.hpp"

namespace polyad::inline results {

/// Hashes concepts by their labels and by what they introduce. The order of the elements plays no part.
class Fingerprint {
 public:
  explicit Fingerprint(const Context& context);

  /// The sum of the hashes of a list's concepts from `first` up to `end`.
  std::uint64_t operator()(const ConceptList& concepts, std::size_t first, std::size_t end) const;

 private:
  /// For each symbol of each dimension's records. That of a zero is 0.
  std::vector<std::uint64_t> hashes_;
  PerDimension<std::size_t> first_hash_{};
};

}  // namespace polyad::inline results
