#pragma once

#include <optional>
#include <span>
#include <vector>

#include <polyad/context.hpp>

#include "support/for_each.hpp"

namespace polyad {

/// Gives, for each set that is an intersection of others, some irreducible sets that intersect to it. The
/// sets are distinct ascending lists, sorted by size. One with all the `cells` is the intersection of none.
std::vector<std::optional<Ids>> find_reducible(std::vector<std::span<const Id>> sets, std::uint64_t cells,
                                               const ForEach& for_each);

}  // namespace polyad
